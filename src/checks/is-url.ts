import { textOf } from "../normalize/read.ts";
import { parse } from "../parse/parser.ts";
import { readOptions } from "./read-options.ts";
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
  const { schemes } = readOptions(options, "schemes");
  const text = textOf(link)?.trim() ?? "";
  const url = /^[^:]+:\/\/(?![/\\])/.test(text) ? parse(text) : null;
  if (!url?.host) return false;
  const isItsScheme = (scheme: string): boolean => scheme.toLowerCase().replace(/:$/, "") === url.scheme;
  return [...convertToSet(schemes ?? url.scheme)].some(isItsScheme);
}
