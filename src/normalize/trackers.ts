// Decides which parameters the built-in lists drop.
import type { Url } from "../parse/url.ts";
import { EXCEPTIONS, FRAGMENT_TRACKERS, KEY_ONLY_TRACKERS, SIGNATURE, TRACKERS } from "../rules/trackers.ts";
import { listPattern } from "./names.ts";
import { dropEverywhere } from "./pairs.ts";
import type { Plan } from "./plan.ts";
import type { Site } from "./sites.ts";
import { respell, SAFE } from "./spelling.ts";

const LINK_NAMES = /* @__PURE__ */ listPattern(TRACKERS);
const KEY_NAMES = /* @__PURE__ */ listPattern(`${TRACKERS} ${KEY_ONLY_TRACKERS}`);
const FRAGMENT_NAMES = /* @__PURE__ */ listPattern(FRAGMENT_TRACKERS);

/** Whether a query holds a signature, which any change to the URL would break. */
export function isSigned(query: string | null): boolean {
  return !!query && SIGNATURE.test(/%[2-7]/.test(query) ? respell(query, SAFE) : query);
}

/** Whether the lists name a parameter of this link, before any exception. */
export function isListed(name: string, url: Url, { settings, isKey }: Plan, site: Site | undefined): boolean {
  if ((isKey ? KEY_NAMES : LINK_NAMES).test(name)) return true;
  if (!site || !settings.siteRules) return false;
  return (isKey ? site.keyNames : site.linkNames).test(name) && (site.namesPath?.test(url.path) ?? true);
}

/** Whether the user's options or a known exception keep a listed name. */
export function isExempt(name: string, url: Url, plan: Plan, site: Site | undefined): boolean {
  return (
    plan.keeps?.(name) ||
    plan.only?.(name) ||
    site?.neededNames.test(name) ||
    EXCEPTIONS.some(([exception, link]) => exception === name && link.test(`${url.host}${url.path}?${url.query}`))
  );
}

export function dropTrackers(url: Url, plan: Plan, site: Site | undefined): void {
  const { query, fragment } = url;
  dropEverywhere(
    url,
    (name, _pair, inFragment) =>
      (isListed(name, url, plan, site) || (inFragment && FRAGMENT_NAMES.test(name))) &&
      !isExempt(name, url, plan, site),
  );
  if (plan.isKey || (url.query === query && url.fragment === fragment)) return;
  // A signed link stays whole, and so does one through a mail scanner or an affiliate network. Asking only once
  // something has gone spares most links the question.
  if (isSigned(query) || site?.wrappers.some(([path, isKeyOnly]) => isKeyOnly && path.test(url.path))) {
    url.query = query;
    url.fragment = fragment;
  }
}
