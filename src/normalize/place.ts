// Everything about a link's treatment that depends on its host.
import { isHttp, type Url } from "../parse/url.ts";
import { findParent, withoutTrailingDot, withoutWww } from "../rules/hosts.ts";
import type { Listed } from "../rules/listed.ts";
import type { Site } from "../rules/site.ts";
import { rememberedPlace } from "./fast/remembered-places.ts";
import type { Plan } from "./plan.ts";

export interface Place {
  /** The plan of the host's entry in `sites`, if it has one. */
  plan: Plan;
  /** The edition's rules for the host. */
  site: Site;
  /** The user's rules for the host, if there are any. */
  userSite: Site | undefined;
}

function unlessEmpty(site: Site | undefined): Site | undefined {
  return site?.isEmpty ? undefined : site;
}

/** A user's `*.example.com` covers `www.example.com`, unless the result will lose its `www.`. */
export function userSiteAt(host: string, { userRules, settings }: Plan): Site | undefined {
  return unlessEmpty(userRules?.siteAt(settings.stripWww ? withoutWww(host) : host));
}

/** Takes a host that has lost its trailing dot. `otherwise` is the plan unless `sites` has one for the host. */
function searchPlace(host: string, otherwise: Plan): Place {
  const { sitePlans } = otherwise;
  const plan = (sitePlans && (sitePlans.get(host) ?? findParent(sitePlans, host))?.()) ?? otherwise;
  return { plan, site: plan.builtIn.siteAt(withoutWww(withoutTrailingDot(host))), userSite: userSiteAt(host, plan) };
}

/** The place of a host that nothing names. */
function anywhere(plan: Plan): Place {
  plan.anywhere ??= searchPlace("", plan);
  return plan.anywhere;
}

/** The place of the host in `text`, from `start` to `end`. The host has no trailing dot. */
export function placeAt(text: string, plan: Plan, start = 0, end = text.length): Place {
  plan.watcher?.visiting(text, start, end);
  return plan.isNamed(text, start, end) ? rememberedPlace(text.slice(start, end), plan, searchPlace) : anywhere(plan);
}

export function placeOf(url: Url, plan: Plan): Place {
  const host = withoutTrailingDot(url.host ?? "");
  // An edition's rules also cover a host with a second trailing dot, which the filter would turn away.
  const place = host.endsWith(".") ? searchPlace(host, plan) : placeAt(host, plan);
  // Sites' rules are about the web.
  return isHttp(url.scheme) ? place : anywhere(place.plan);
}

const NOTHING: readonly Listed[] = [];

function joined(some: readonly Listed[], more: readonly Listed[]): readonly Listed[] {
  return some.length === 0 ? more : more.length === 0 ? some : [...some, ...more];
}

/** What the rules of a place say of a name, which is given as a `NameTable` takes it. The user's options come first. */
export function listedAt({ plan, site, userSite }: Place, text: string, start: number, end: number): readonly Listed[] {
  let listed = plan.generalNames?.(text, start, end) ?? NOTHING;
  if (site.names) listed = joined(site.names(text, start, end), listed);
  if (userSite?.names) listed = joined(userSite.names(text, start, end), listed);
  return plan.lists?.names ? joined(plan.lists.names(text, start, end), listed) : listed;
}
