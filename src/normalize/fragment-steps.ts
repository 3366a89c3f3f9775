// The steps on the fragment.
import { cut } from "../parse/parser.ts";
import { KEY_ROUTE, respell, SAFE } from "../parse/spelling.ts";
import type { CompiledRule } from "../rules/site.ts";
import { fragmentRuleOf, type Judge } from "./judge.ts";
import { changeList, DIRECTIVE, filterPairs } from "./pairs.ts";
import type { Trace } from "./trace.ts";

/** A fragment with none of these is a plain anchor, which is no route in any spelling. */
export const ROUTE_MARKS = "/!=%";
const MAY_BE_ROUTE = /* @__PURE__ */ new RegExp(`[${ROUTE_MARKS}]`);

/** What a fragment says about which page this is, or null if it only points at a place on the page. */
function routeOf(fragment: string, positionMark: RegExp): string | null {
  // After a `?` come the route's own parameters, where `t=` may select content.
  const [head, params] = cut(cut(fragment, DIRECTIVE)[0], "?");
  const kept = changeList(head, (pairs) => filterPairs(pairs, (pair) => !positionMark.test(pair)));
  const route = (kept ?? "") + (params === null ? "" : `?${params}`);
  return /[/!=]/.test(route) && /[^/!=]/.test(route) ? route : null;
}

/** An edition knows which fragments are routes. It does not overrule a user who keeps or drops them all. */
export function fragmentRuleFor(judge: Judge, isAnchor: boolean): CompiledRule | undefined {
  const { plan, site, userSite } = judge.place;
  const ownRule = fragmentRuleOf(judge, userSite);
  // An anchor goes anyway, so only a rule that keeps it makes a difference.
  return ownRule ?? (plan.settings.fragment === "routes" ? fragmentRuleOf(judge, site, isAnchor) : undefined);
}

export function tidyFragment(judge: Judge, trace: Trace): void {
  const { url, place } = judge;
  const { settings, isKey, isSafe, edition } = place.plan;
  let { fragment } = url;
  if (fragment === null) return;
  const isAnchor = (settings.fragment === "routes" || !!place.userSite) && !MAY_BE_ROUTE.test(fragment);
  const rule = fragmentRuleFor(judge, isAnchor);
  const mode = rule?.fragment ?? settings.fragment;
  if (mode === "drop" || (isKey && !fragment) || (mode === "routes" && isAnchor)) {
    url.fragment = null;
  } else {
    if (isKey || isSafe) url.fragment = fragment = respell(fragment, isKey ? KEY_ROUTE : SAFE);
    trace?.("escapes", url);
    if (mode === "routes") url.fragment = routeOf(fragment, edition.positionMark);
    // A browser keeps its directive from the page, so it is no part of what the edition knows the page to read.
    else if (rule && !rule.label) url.fragment = cut(fragment, DIRECTIVE)[0] || null;
  }
  trace?.("fragment", url, rule?.label);
}
