import { nameOf } from "./normalize/names.ts";
import { dropEverywhere, piecesOf } from "./normalize/pairs.ts";
import { tidyPath } from "./normalize/path-steps.ts";
import type { Plan } from "./normalize/plan.ts";
import { keyPlan } from "./normalize/plan-cache.ts";
import { readUrl } from "./normalize/read.ts";
import { findSite } from "./normalize/sites.ts";
import { trackerJudge } from "./normalize/trackers.ts";
import { MAX_LAYERS, repairHtmlEscapes, unwrap } from "./normalize/unwrap.ts";
import { cut } from "./parse/parser.ts";
import { isHttp, type Url } from "./parse/url.ts";
import { percentDecode } from "./parse/utf8.ts";

function formDecode(text: string): string {
  return percentDecode(text.replace(/\+/g, " "));
}

/** The link that a key would be made from, with its query untouched. */
function innermost(start: Url, plan: Plan): Url | null {
  let url = start;
  for (let layers = 0; layers <= MAX_LAYERS; layers++) {
    repairHtmlEscapes(url);
    const site = findSite(url.host as string);
    let target = site && unwrap(url, site, true);
    if (site && !target) {
      tidyPath(url, plan, site, undefined);
      target = unwrap(url, site, true);
    }
    if (!target) return url;
    url = target;
  }
  return null;
}

/** `urlParam`, reading the link as `plan` says. */
export function paramOf(input: unknown, name: unknown, plan: Plan): string | null {
  const outer = readUrl(input, plan);
  const url = typeof outer !== "number" && isHttp(outer.scheme) && innermost(outer, plan);
  if (!url || typeof name !== "string") return null;

  const isTracker = trackerJudge(url, plan, findSite(url.host as string));
  const wanted = nameOf(name);
  let found: string | undefined;
  if (isTracker(wanted, true)) {
    // A tracker counts in any letter case, after a second `?`, and in a fragment.
    const lists = `${url.query ?? ""}&${url.fragment?.replace(/^[^?=]*\?/, "") ?? ""}`;
    found = lists
      .split("&")
      .flatMap(piecesOf)
      .find((pair) => pair.includes("=") && nameOf(pair) === wanted);
  } else {
    // This frees a value from a tracker that was appended to it, as in `id=7?utm_source=x`.
    dropEverywhere(url, isTracker);
  }
  found ??= url.query?.split("&").find((pair) => pair && formDecode(cut(pair, "=")[0]) === name);
  return found === undefined ? null : formDecode(cut(found, "=")[1] ?? "");
}

/**
 * The first value of a parameter, decoded, after unwrapping. Trackers can be read too. Null if there is no such
 * parameter, or the link is bad.
 *
 * @example
 * urlParam("https://example.com/?utm_campaign=spring+sale", "utm_campaign"); // "spring sale"
 */
export function urlParam(input: unknown, name: string): string | null {
  return paramOf(input, name, keyPlan());
}
