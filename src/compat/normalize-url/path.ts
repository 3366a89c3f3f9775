import { resolveDotSegments } from "../../parse/path.ts";
import { PATH_SET, percentEncode, strictDecode } from "../../parse/percent.ts";
import { defaultPort, type Url } from "../../parse/url.ts";
import { matchesAny, type Patterns } from "../shared/patterns.ts";
import { decodeOnly, upperCaseEscapes } from "./escapes.ts";
import { isOn, type Options } from "./options.ts";

const PLAIN = /[\w.~!'()*[\]^|-]/;
const NEEDS_DECODING = /[%\\]/;
const INDEX_FILES: Patterns = [/^index\.[a-z]+$/];
/** The two slashes of an embedded URL stay. Its scheme may be 51 characters long. */
const SCHEME_OR_SLASHES = /(\b[a-z][a-z\d+.-]{0,50}:\/\/)|\/{2,}/gi;
const ENDS_IN_SCHEME = /\b[a-z][a-z\d+.-]{0,50}:\/\/$/i;

/** A segment that is not UTF-8, or has a stray `%`, is not decoded at all. */
function decodeSegment(segment: string): string {
  if (!NEEDS_DECODING.test(segment)) return segment;
  return strictDecode(segment) === null ? upperCaseEscapes(segment) : decodeOnly(segment, PLAIN).replace(/\\/g, "%5C");
}

function decode({ path, scheme }: Url): string {
  const decoded = NEEDS_DECODING.test(path) ? path.split("/").map(decodeSegment).join("/") : path;
  // Decoding can turn the first segment of a file path into a drive.
  return scheme === "file" ? resolveDotSegments(decoded, true) : decoded;
}

function collapseSlashes(path: string): string {
  return path.includes("//") ? path.replace(SCHEME_OR_SLASHES, (_, scheme?: string) => scheme ?? "/") : path;
}

function segmentsOf(path: string): string[] {
  return path.split("/").filter(Boolean);
}

function transform(path: string, scheme: string, change: Exclude<Options["transformPath"], false | undefined>): string {
  const segments = change(segmentsOf(path)) ?? [];
  if (!Array.isArray(segments)) throw new TypeError("transformPath must return an array, or nothing.");
  const joined = segments.filter(Boolean).join("/");
  const written = `/${joined}${joined && path.endsWith("/") ? "/" : ""}`.replace(/[\t\n\r]/g, "");
  const slashed = defaultPort(scheme) === undefined ? written : written.replace(/\\/g, "/");
  // What the function wrote is escaped as by the parser of Node 20 and 22, which leaves `^` plain.
  const escaped = slashed.replace(/[^^]+/g, (text) => percentEncode(text, PATH_SET));
  return collapseSlashes(upperCaseEscapes(resolveDotSegments(escaped, scheme === "file")));
}

function withoutIndex(path: string, names: Patterns): string {
  const segments = segmentsOf(path);
  let end = segments.length;
  while (end > 0 && matchesAny(segments[end - 1] as string, names)) end--;
  if (end === segments.length) return path;
  return end === 0 ? "/" : `/${segments.slice(0, end).join("/")}/`;
}

function rewriteSegments(url: Url, options: Options): string {
  const { removePath, transformPath, removeDirectoryIndex } = options;
  if (removePath) return "/";
  if (!url.path) return "";
  let path = collapseSlashes(decode(url));
  if (typeof transformPath === "function") path = transform(path, url.scheme, transformPath);
  const names = removeDirectoryIndex === true ? INDEX_FILES : removeDirectoryIndex;
  return Array.isArray(names) ? withoutIndex(path, names) : path;
}

/** The path, in which a lone slash still stands. */
export function normalizePath(url: Url, options: Options): string {
  const path = url.opaque ? collapseSlashes(upperCaseEscapes(url.path)) : rewriteSegments(url, options);
  const hasTrailingSlash = path.length > 1 && path[path.length - 1] === "/";
  if (!hasTrailingSlash || !isOn(options.removeTrailingSlash)) return path;
  return path.endsWith("://") && ENDS_IN_SCHEME.test(path) ? path : path.slice(0, -1);
}
