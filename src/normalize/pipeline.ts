// The order of the steps. Data flows one way: text, parsed parts, steps, text.
import { isHttp, type Url } from "../parse/url.ts";
import { tidyFragment } from "./fragment-steps.ts";
import { cleanAuthority } from "./host-steps.ts";
import { dropEverywhere } from "./pairs.ts";
import { shortenPath, tidyPath } from "./path-steps.ts";
import type { Plan } from "./plan.ts";
import { NOT_HTTP, type Problem, TOO_NESTED } from "./problems.ts";
import { dropUserParams, tidyQuery } from "./query-steps.ts";
import { readUrl } from "./read.ts";
import { followHashbang, toSamePage } from "./same-page.ts";
import { findSite, type Site, withoutTrailingDot, wrapperOf } from "./sites.ts";
import type { Trace } from "./trace.ts";
import { trackerJudge } from "./trackers.ts";
import { MAX_LAYERS, repairHtmlEscapes, unwrap } from "./unwrap.ts";

/** Real links settle in a round or two. The limit keeps the time linear for one that is built to go on. */
const MAX_ROUNDS = 16;

/** The steps from the same-page forms on. False if one of them may have uncovered work for another round. */
function finishParts(url: Url, plan: Plan, site: Site | undefined, trace: Trace): boolean {
  const { settings } = plan;
  const { query, fragment } = url;

  const hasForms = site && plan.isKey && settings.siteRules && !url.port;
  let isWhole = false;
  if (hasForms) {
    const moved = followHashbang(url, site);
    isWhole = !moved && toSamePage(url, site, plan);
    trace?.("same-page", url);
    if (moved) return false;
  }
  shortenPath(url, plan, trace);
  if (!isWhole && (query || fragment)) {
    dropEverywhere(url, trackerJudge(url, plan, site));
    trace?.("trackers", url);
    dropUserParams(url, plan, trace);
  }
  tidyQuery(url, plan, trace);
  tidyFragment(url, plan, trace);

  // A changed query can spell an HTML escape, alter what `;` or `?` means, or reveal a page's id or a wrapper's target.
  if (url.query && url.query !== query && !isWhole) {
    if (/;|%3F|&$/.test(url.query) || (hasForms && site.forms.length > 0) || wrapperOf(url, site)) return false;
  }
  if (url.fragment && url.fragment !== fragment) return false;

  if (settings.stripScheme && isHttp(url.scheme)) url.scheme = "";
  trace?.("scheme", url);
  return true;
}

/** Applies the steps until none has more to do. `layers` counts the wrappers that are already off. */
function applySteps(url: Url, generalPlan: Plan, trace: Trace, layers: number): Url | Problem {
  const host = withoutTrailingDot(url.host ?? "");
  const plan = generalPlan.planAt?.(host, 0, host.length) ?? generalPlan;
  const site = isHttp(url.scheme) ? findSite(host) : undefined;

  for (let round = 0; round < MAX_ROUNDS && layers <= MAX_LAYERS; round++) {
    if (!plan.isSafe) repairHtmlEscapes(url);
    trace?.("html-escapes", url);
    const target = site && plan.settings.unwrap && unwrap(url, site, plan.isKey);
    if (target) {
      trace?.("unwrap", target);
      return applySteps(target, generalPlan, trace, layers + 1);
    }

    const problem = cleanAuthority(url, plan, trace);
    if (problem) return problem;
    const { path } = url;
    tidyPath(url, plan, site, trace);
    // A wrapper that this reveals must be read before its query is respelled.
    if (url.path !== path && (site || url.path.includes(";"))) continue;
    if (finishParts(url, plan, site, trace)) return url;
  }
  return TOO_NESTED;
}

/** The plain path: every step on every link. */
export function normalizeToParts(input: unknown, plan: Plan, trace?: Trace): Url | Problem {
  const url = readUrl(input, plan, trace);
  if (typeof url === "number") return url;
  trace?.("parse", url);
  if (!plan.isSafe && !isHttp(url.scheme)) return NOT_HTTP;
  return url.opaque ? url : applySteps(url, plan, trace, 0);
}
