import { cut, parse } from "../parse/parser.ts";
import { percentEncode, SPECIAL_QUERY_SET } from "../parse/percent.ts";
import type { Url } from "../parse/url.ts";
import type { Wrapper } from "../rules/wrappers.ts";
import { DECODERS } from "./encodings.ts";
import { firstValue } from "./pairs.ts";
import type { Site } from "./sites.ts";

export const MAX_LAYERS = 16;

/** Turns `&amp;` and `&#38;` in the query back into `&`. The parser took the latter's `#` to start the fragment. */
export function repairHtmlEscapes(url: Url): void {
  const { query, fragment } = url;
  if (!query || !(query.includes("&amp;") || (fragment && query.endsWith("&")))) return;
  const text = fragment === null ? query : `${query}#${fragment}`;
  // Matching the real fragment whole keeps the repair out of it.
  const [repaired, rest] = cut(text.replace(/(&)(?:amp;|#0?38;)+|(#.*)/g, "$1$2"), "#");
  url.query = percentEncode(repaired, SPECIAL_QUERY_SET);
  url.fragment = rest;
}

function targetOf(url: Url, [, path, params, encoding = "percent"]: Wrapper): Url | null {
  if (!path.test(url.path)) return null;
  for (const param of params.split(" ")) {
    const written = param
      ? firstValue(url.query, param)
      : url.path.replace(path, "") + (url.query ? `?${url.query}` : "");
    const text = DECODERS[encoding](written ?? "");
    const target = /^https?:\//i.test(text) && parse(text);
    if (!target) continue;
    const isViewerState = encoding === "amp" && url.fragment?.startsWith("aoh=");
    if (!isViewerState) target.fragment ??= url.fragment;
    return target;
  }
  return null;
}

/** The link that `url` carries, if it is a wrapper. Takes off one layer. */
export function unwrap(url: Url, site: Site, isKey: boolean): Url | null {
  let target: Url | null = null;
  for (const wrapper of site.clickWrappers) target ??= targetOf(url, wrapper);
  if (isKey) for (const wrapper of site.keyOnlyWrappers) target ??= targetOf(url, wrapper);
  return target;
}
