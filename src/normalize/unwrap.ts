import { cut, parse } from "../parse/parser.ts";
import { percentEncode, SPECIAL_QUERY_SET } from "../parse/percent.ts";
import type { Url } from "../parse/url.ts";
import { DECODERS } from "./encodings.ts";
import { hasPath, type Site } from "./sites.ts";

export const MAX_LAYERS = 16;

/** Turns `&amp;` and `&#38;` in the query back into `&`. */
export function repairHtmlEscapes(url: Url): void {
  if (url.query?.includes("&amp;")) url.query = url.query.replace(/&(?:amp;)+/g, "&");
  if (!(url.fragment && url.query?.endsWith("&"))) return;
  // The parser took the `#` of `&#38;` to start the fragment. Matching the real one whole keeps the repair out of it.
  const [query, fragment] = cut(`${url.query}#${url.fragment}`.replace(/(&)(?:amp;|#0?38;)+|(#.*)/g, "$1$2"), "#");
  url.query = percentEncode(query, SPECIAL_QUERY_SET);
  url.fragment = fragment;
}

/** The link that `url` carries, if it is a wrapper. Takes off one layer. */
export function unwrap(url: Url, site: Site, isKey: boolean): Url | undefined {
  const query = url.query ?? "";
  for (const [paths, isKeyOnly, [, , params, encoding = "percent"]] of site.wrappers) {
    if ((isKeyOnly && !isKey) || !hasPath(url, paths)) continue;
    for (const param of params.split(" ")) {
      const written = param ? cut(cut(`&${query}`, `&${param}=`)[1] ?? "", "&")[0] : `${url.path}?${query}`;
      const text = DECODERS[encoding](written);
      const target = text && /^https?:\//i.test(text) && parse(text);
      if (!target) continue;
      const isViewerState = encoding === "amp" && /(?:^|&)aoh=/.test(url.fragment ?? "");
      if (!isViewerState) target.fragment ??= url.fragment;
      return target;
    }
  }
}
