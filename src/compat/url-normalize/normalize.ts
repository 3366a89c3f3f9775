import { readOptions } from "../../checks/read-options.ts";
import { cut, SCHEME } from "../../parse/parser.ts";
import { resolveDotSegments } from "../../parse/path.ts";
import { HOST_WITH_PORT } from "../shared/host-with-port.ts";
import { stripLink } from "../shared/python-text.ts";
import { joinUrl, type RawUrl, splitUrl } from "../shared/python-url.ts";
import { trimEnd } from "../shared/text.ts";
import { normalizeAuthority, splitAuthority } from "./authority.ts";
import { allowedNames, type Options } from "./options.ts";
import { respellFragment, respellPath, respellQuery } from "./spelling.ts";

/** The schemes whose paths are tidied. The empty one is that of `/a/b`. */
const HAS_SEGMENTS = /^(?:https?|ftp|file|)$/;

function complete(text: string, { defaultScheme = "https", defaultDomain }: Options): string {
  if (text.startsWith("//")) return `${defaultScheme}:${text}`;
  if (text[0] === "/") return defaultDomain ? `${defaultScheme}://${defaultDomain}${text}` : text;
  const hasScheme = SCHEME.test(text) && !HOST_WITH_PORT.test(text);
  // A lone dash names standard input.
  return hasScheme || text === "" || text === "-" ? text : `${defaultScheme}://${text}`;
}

function normalizePath(rawPath: string, scheme: string): string {
  const path = respellPath(rawPath);
  if (!HAS_SEGMENTS.test(scheme) || (!scheme && path[0] !== "/")) return path;
  // Empty segments go first, so that `..` never spends itself on one.
  return resolveDotSegments(`/${path}`.replace(/\/{2,}/g, "/"));
}

function normalizeQuery(query: string, allowed: readonly string[] | null): string {
  const pairs: string[] = [];
  for (const pair of query.split("&")) {
    const [rawName, value] = cut(pair, "=");
    const name = respellQuery(rawName);
    if (pair && (!allowed || allowed.includes(name))) pairs.push(value ? `${name}=${respellQuery(value)}` : name);
  }
  return pairs.join("&");
}

export function normalizeParts(link: string, given: Options | undefined): RawUrl {
  const options = readOptions(given, "defaultScheme", "defaultDomain", "filterParams", "paramAllowlist");
  // `#!` becomes the parameter that crawlers once used for it, even where there is a query already.
  const text = complete(stripLink(link), options).replace(/#!/g, "?_escaped_fragment_=");
  const { scheme, authority: rawAuthority, path, query, fragment } = splitUrl(trimEnd(text, "&? "));
  const authority = splitAuthority(rawAuthority);
  return {
    scheme,
    authority: normalizeAuthority(authority, scheme),
    path: normalizePath(path, scheme),
    query: normalizeQuery(query, allowedNames(authority.host, options)),
    fragment: respellFragment(fragment),
  };
}

/**
 * What `url_normalize` of url-normalize 3.0.0 gives. It refuses next to nothing, but throws `InvalidUrlError`
 * for a host with stray brackets or with Unicode that no domain name may hold.
 *
 * @example
 * urlNormalize("HTTP://Example.com:80//a/../b?q=1"); // "http://example.com/b?q=1"
 * urlNormalize("/logo.png", { defaultDomain: "example.com" }); // "https://example.com/logo.png"
 */
export function urlNormalize(url: string, options?: Options): string {
  return joinUrl(normalizeParts(url, options));
}
