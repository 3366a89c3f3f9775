// Decides which parameters the built-in lists drop.
import type { Url } from "../parse/url.ts";
import { EXCEPTIONS, FRAGMENT_TRACKERS, KEY_ONLY_TRACKERS, SIGNATURE, TRACKERS } from "../rules/trackers.ts";
import { builtInNames } from "./names.ts";
import { dropEverywhere } from "./pairs.ts";
import type { Plan } from "./plan.ts";
import type { Site } from "./sites.ts";
import { respell, SAFE } from "./spelling.ts";

const isTracker = /* @__PURE__ */ builtInNames(TRACKERS);
const isKeyOnlyTracker = /* @__PURE__ */ builtInNames(KEY_ONLY_TRACKERS);
const isFragmentTracker = /* @__PURE__ */ builtInNames(FRAGMENT_TRACKERS);

/** Whether a query holds a signature, which any change to the URL would break. */
export function isSigned(query: string | null): boolean {
  return query !== null && SIGNATURE.test(query.includes("%") ? respell(query, SAFE) : query);
}

/** Whether the lists name a parameter of this link, before any exception. */
export function isListed(name: string, url: Url, { settings, isKey }: Plan, site: Site | undefined): boolean {
  if (isTracker(name) || (isKey && isKeyOnlyTracker(name))) return true;
  const own = settings.siteRules && site?.params;
  return !!own && (own.trackers(name) || (isKey && own.affiliate(name))) && (own.path?.test(url.path) ?? true);
}

/** Whether the user's options or a known exception keep a listed name. */
export function isExempt(name: string, url: Url, plan: Plan, site: Site | undefined): boolean {
  return (
    !!(plan.keeps?.(name) || plan.only?.(name) || site?.params?.keep(name)) ||
    EXCEPTIONS.some(([exception, part, pattern]) => exception === name && pattern.test(url[part] ?? ""))
  );
}

export function dropTrackers(url: Url, plan: Plan, site: Site | undefined): void {
  // A signed link, and one that goes through a mail scanner or an affiliate network, stays whole.
  if (!plan.isKey && (isSigned(url.query) || site?.keyOnlyWrappers.some(([, path]) => path.test(url.path)))) return;
  dropEverywhere(
    url,
    (name) => isListed(name, url, plan, site) && !isExempt(name, url, plan, site),
    (name) => (isFragmentTracker(name) || isListed(name, url, plan, site)) && !isExempt(name, url, plan, site),
  );
}
