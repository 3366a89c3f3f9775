import { textOf } from "../normalize/read.ts";
import { parse } from "../parse/parser.ts";
import { convertToSet } from "./sets.ts";

export interface IsUrlOptions {
  /** The schemes to accept, such as `["http", "https"]`. Default: any. */
  schemes?: string | Iterable<string>;
}

/**
 * Whether a link starts with `scheme://` and a valid host.
 *
 * @example
 * isUrl("https://example.com"); // true
 * isUrl("example.com"); // false
 * isUrl("ftp://example.com", { schemes: ["http", "https"] }); // false
 */
export function isUrl(link: unknown, options?: IsUrlOptions): boolean {
  // To ignore a list passed in place of the options would let every scheme through.
  if (Symbol.iterator in Object(options)) {
    throw new TypeError('Pass the schemes as an option: isUrl(link, { schemes: ["https"] }).');
  }
  const text = textOf(link)?.trim() ?? "";
  const url = /^[^:]+:\/\/(?![/\\])/.test(text) ? parse(text) : null;
  if (!url?.host) return false;
  const isItsScheme = (scheme: string): boolean => scheme.toLowerCase().replace(/:$/, "") === url.scheme;
  return [...convertToSet(options?.schemes ?? url.scheme)].some(isItsScheme);
}
