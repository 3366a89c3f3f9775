import { textOf, type UrlInput } from "./normalize/read.ts";
import { fieldsOf, type ParsedUrl } from "./parse/fields.ts";
import { parse } from "./parse/parser.ts";

/**
 * The WHATWG parser alone: the fields of `URL` as a plain object, the same in every runtime. Null if the input,
 * or the base, is not a URL.
 *
 * @example
 * parseUrl("../b?c=1", "https://example.com/a/")?.href; // "https://example.com/b?c=1"
 */
export function parseUrl(input: UrlInput, base?: UrlInput): ParsedUrl | null {
  const text = textOf(input);
  const baseUrl = base === undefined || base === null ? undefined : parse(textOf(base) ?? "");
  const url = text === undefined || baseUrl === null ? null : parse(text, baseUrl);
  return url && fieldsOf(url);
}
