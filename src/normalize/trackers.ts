// Decides which parameters the built-in lists drop.
import type { Url } from "../parse/url.ts";
import { EXCEPTIONS, FRAGMENT_TRACKERS, SIGNATURE } from "../rules/trackers.ts";
import { listPattern, type TrackerList, trackerLists } from "./names.ts";
import { dropEverywhere, type Judge } from "./pairs.ts";
import type { Plan } from "./plan.ts";
import { type Site, wrapperOf } from "./sites.ts";
import { respell, SAFE } from "./spelling.ts";

const GLOBAL_LISTS = /* @__PURE__ */ trackerLists();
const FRAGMENT_NAMES = /* @__PURE__ */ listPattern(FRAGMENT_TRACKERS);

/** Whether a query holds a signature, which any change to the URL would break. */
export const isSigned = (query: string | null): boolean =>
  !!query && SIGNATURE.test(/%[2-7]/.test(query) ? respell(query, SAFE) : query);

const listFor = (url: Url, { settings, isKey }: Plan, site: Site | undefined): TrackerList => {
  const hasOwn = settings.siteRules && site?.namesPath?.test(url.path) !== false;
  return ((hasOwn && site?.lists) || GLOBAL_LISTS)[isKey ? 1 : 0] as TrackerList;
};

/** Says which names the built-in lists drop from this link. */
export const trackerJudge = (url: Url, plan: Plan, site: Site | undefined): Judge => {
  const { keeps, only } = plan;
  const [names] = listFor(url, plan, site);
  // An exception reads the whole link, so it is asked once however often its name occurs.
  let isNeeded: Record<string, boolean> | undefined;

  return (name, _pair, inFragment) => {
    const isListed = names.test(name) || (inFragment && FRAGMENT_NAMES.test(name));
    if (!isListed || keeps?.(name) || only?.(name) || site?.neededNames.test(name)) return false;
    for (const [exception, link] of EXCEPTIONS) {
      if (name !== exception) continue;
      isNeeded ??= {};
      isNeeded[name] ??= link.test(`${url.host}${url.path}?${url.query}`);
      return !isNeeded[name];
    }
    return true;
  };
};

export const dropTrackers = (url: Url, plan: Plan, site: Site | undefined): void => {
  const { query, fragment } = url;
  if (!(fragment?.includes("=") || (query && listFor(url, plan, site)[1].test(query)))) return;
  dropEverywhere(url, trackerJudge(url, plan, site));
  if (plan.isKey || (url.query === query && url.fragment === fragment)) return;
  // A signed link stays whole, and so does one through a mail scanner or an affiliate network. Asking only once
  // something has gone spares most links the question.
  if (isSigned(query) || wrapperOf(url, site)?.[1]) {
    url.query = query;
    url.fragment = fragment;
  }
};
