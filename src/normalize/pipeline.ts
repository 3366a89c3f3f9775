// The order of the steps. Data flows one way: text, parsed parts, steps, text.
import { isHttp, type Url } from "../parse/url.ts";
import { tidyFragment } from "./fragment-steps.ts";
import { cleanAuthority } from "./host-steps.ts";
import { shortenPath, tidyPath } from "./path-steps.ts";
import { type Plan, planForHost } from "./plan.ts";
import { NOT_HTTP, type Problem, TOO_NESTED } from "./problems.ts";
import { dropUserParams, tidyQuery } from "./query-steps.ts";
import { readUrl } from "./read.ts";
import { followHashbang, reduceToId, renameHost } from "./same-page.ts";
import { findSite, type Site } from "./sites.ts";
import type { Trace } from "./trace.ts";
import { dropTrackers } from "./trackers.ts";
import { MAX_LAYERS, repairHtmlEscapes, unwrap } from "./unwrap.ts";

/** Real links settle in a round or two for each layer. The limit keeps a link that is built to go on linear. */
const MAX_ROUNDS = 64;

/** One round of the steps that follow unwrapping. True if a step may have uncovered work for an earlier one. */
function cleanParts(url: Url, plan: Plan, site: Site | undefined, trace: Trace): boolean {
  const { settings } = plan;
  const { path, query, fragment } = url;

  tidyPath(url, plan, site, trace);
  // A wrapper that this reveals must be read before its query is respelled.
  if (url.path !== path && (site || url.path.includes(";"))) return true;

  let isWhole = false;
  if (site && plan.isKey && settings.siteRules && !url.port) {
    const moved = followHashbang(url, site);
    isWhole = !moved && reduceToId(url, site, plan);
    renameHost(url, site);
    trace?.("same-page", url);
    if (moved) return true;
  }
  shortenPath(url, plan, trace);

  if (!isWhole && (query || fragment)) {
    if (settings.trackers) dropTrackers(url, plan, site);
    trace?.("trackers", url);
    dropUserParams(url, plan, trace);
  }
  tidyQuery(url, plan, trace);
  tidyFragment(url, plan, trace);

  if (isWhole) return false;
  if (url.fragment !== fragment && url.fragment !== null) return true;
  if (site) return url.query !== query || url.path !== path;
  // Moving pairs about can spell an HTML escape, and respelling can change what a `;` means.
  return url.query !== query && /;|&$/.test(url.query ?? "");
}

/** Applies the steps until none has more to do. Changes `start` in place. */
export function applySteps(start: Url, generalPlan: Plan, trace?: Trace): Url | Problem {
  const { settings, isKey, isSafe } = generalPlan;
  if (!isSafe && !isHttp(start.scheme)) return NOT_HTTP;
  if (start.opaque) return start;

  let url = start;
  let plan = planForHost(generalPlan, url.host ?? "");
  let site = isHttp(url.scheme) ? findSite(url.host as string) : undefined;
  for (let round = 0, layers = 0; round < MAX_ROUNDS; round++) {
    if (!isSafe) repairHtmlEscapes(url);
    trace?.("html-escapes", url);

    const target = site && settings.unwrap && unwrap(url, site, isKey);
    if (target) {
      if (++layers > MAX_LAYERS) break;
      url = target;
      plan = planForHost(generalPlan, url.host as string);
      site = findSite(url.host as string);
      trace?.("unwrap", url);
      continue;
    }

    const problem = cleanAuthority(url, plan, trace);
    if (problem) return problem;
    if (cleanParts(url, plan, site, trace)) continue;

    if (plan.settings.stripScheme && isHttp(url.scheme)) url.scheme = "";
    trace?.("scheme", url);
    return url;
  }
  return TOO_NESTED;
}

/** The plain path: every step on every link. */
export function normalizeToParts(input: unknown, plan: Plan, trace?: Trace): Url | Problem {
  const url = readUrl(input, plan, trace);
  if (typeof url === "number") return url;
  trace?.("parse", url);
  return applySteps(url, plan, trace);
}
