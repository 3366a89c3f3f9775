// Takes a link out of the wrapper that carries it.
import { cut } from "../parse/parser.ts";
import { percentEncode, SPECIAL_QUERY_SET } from "../parse/percent.ts";
import type { Url } from "../parse/url.ts";
import { type CompiledRule, matchOf } from "../rules/site.ts";
import { decode } from "./encodings.ts";
import type { Place } from "./place.ts";
import type { Plan } from "./plan.ts";

/** Stands for the whole of a link, where a wrapper names no parameter. */
const NO_PARAM = [""];

/** Turns `&amp;` and `&#38;` in the query back into `&`. */
export function repairHtmlEscapes(url: Url): void {
  if (!url.query) return;
  if (url.query.includes(";")) url.query = url.query.replace(/&(?:amp;)+/g, "&");
  if (!(url.fragment && url.query.endsWith("&"))) return;
  // The parser took the `#` of `&#38;` to start the fragment. Matching the real one whole keeps the repair out of it.
  const [query, fragment] = cut(`${url.query}#${url.fragment}`.replace(/(&)(?:amp;|#0?38;)+|(#.*)/g, "$1$2"), "#");
  url.query = percentEncode(query, SPECIAL_QUERY_SET);
  url.fragment = fragment;
}

/** An affiliate's link is often put together by hand, and its target left unescaped. Cut at `&`, it would lose its id. */
function valueIn(query: string, param: string, mayBeRaw: boolean | undefined): string {
  const rest = cut(`&${query}`, `&${param}=`)[1] ?? "";
  const [value] = cut(rest, "&");
  return mayBeRaw && value.includes("?") ? rest : value;
}

/** The link that `url` carries in the way that `wrapper` says, if it carries one. */
export function targetOf(
  url: Url,
  { unwrap, encoding, isKeyOnly }: CompiledRule,
  { parse, edition }: Plan,
): Url | undefined {
  const query = url.query ?? "";
  const mayBeRaw = isKeyOnly && edition.mends.readsRawTargets;
  for (const param of unwrap?.length ? unwrap : NO_PARAM) {
    const written = param ? valueIn(query, param, mayBeRaw) : `${url.path}?${query}`;
    const text = decode(encoding, written);
    const target = text && /^https?:\//i.test(text) && parse(text);
    if (!target) continue;
    const isViewerState = encoding === "amp" && /(?:^|&)aoh=/.test(url.fragment ?? "");
    if (!isViewerState) target.fragment ??= url.fragment;
    return target;
  }
}

/** The link that `url` carries, if the edition knows it as a wrapper. Takes off one layer. */
export function unwrap(url: Url, { plan, site }: Place): Url | undefined {
  for (const wrapper of site.wrappers) {
    const target = (plan.isKey || !wrapper.isKeyOnly) && matchOf(wrapper, url) && targetOf(url, wrapper, plan);
    if (target) return target;
  }
}

/** The first of the site's wrappers whose address the link has. It may still carry no target. */
export function wrapperOf(url: Url, { site }: Place): CompiledRule | undefined {
  for (const wrapper of site.wrappers) if (matchOf(wrapper, url)) return wrapper;
}
