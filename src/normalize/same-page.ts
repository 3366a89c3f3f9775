// Makes the forms of one page into one, by the edition's rules.
import { resolveDotSegments } from "../parse/path.ts";
import type { Url } from "../parse/url.ts";
import type { Destination } from "../rules/destination.ts";
import { withoutWww } from "../rules/hosts.ts";
import { nameOf, splitPairs } from "../rules/names.ts";
import { destinationOf, holdsHint, matchOf } from "../rules/site.ts";
import { createJudge, fragmentRuleOf, isKept, isWanted } from "./judge.ts";
import { filterPairs, joinPairs } from "./pairs.ts";
import { type Place, placeAt, userSiteAt } from "./place.ts";
import type { Plan } from "./plan.ts";

/** What a form has done to the link. */
export interface Form {
  /** `whole`: an id alone names the page, and nothing is left to drop. */
  kind: "hashbang" | "whole" | "moved";
  place: Place;
}

/** Whether a link is there already. A trailing slash makes no difference. */
function isAt(url: Url, { host, path }: Destination): boolean {
  if (host !== undefined && host !== url.host) return false;
  return path === undefined || path === url.path || path === `${url.path}/` || `${path}/` === url.path;
}

/** The place of a link that a form has moved to `host`. The user's rules always see where it ends. */
function placeAfter({ plan, site }: Place, host: string, isWhole: boolean): Place {
  const next = placeAt(host, plan);
  if (plan.edition.mends.followsForms) return next;
  // In another round a whole key must meet its form again, or else `onlyParams` could take its id.
  return { plan, site: isWhole ? next.site : site, userSite: userSiteAt(host, plan) };
}

function moveTo(url: Url, { host, path }: Destination, place: Place, isWhole = false): Place {
  const from = url.host;
  url.host = host ?? from;
  url.path = path ?? url.path;
  return url.host === from ? place : placeAfter(place, url.host as string, isWhole);
}

function joinQueries(first: string | null, second: string | null): string | null {
  return first && second ? `${first}&${second}` : first || second || null;
}

/** Turns `/#!/PATH` into `/PATH`. True if it did. */
function followHashbang(url: Url, { parse }: Plan): boolean {
  if (url.path.length > 1 || !url.fragment?.startsWith("!/")) return false;
  const { path, query, fragment } = parse(`http://${url.host}${url.fragment.slice(1)}`) as Url;
  url.path = path;
  url.query = joinQueries(query, url.query);
  url.fragment = fragment;
  return true;
}

/** Leaves nothing but the page's own `query`, and what the user has asked to keep. */
function makeWhole(url: Url, query: string | null, place: Place): void {
  const written = url.query;
  const { plan, userSite } = place;
  if (!(plan.lists || userSite)) {
    url.query = query;
    url.fragment = null;
    return;
  }
  url.query = joinQueries(query, written);
  const judge = createJudge(url, place);
  const keeps = plan.edition.mends.followsForms ? isWanted : isKept;
  const own = query ? splitPairs(query).map(nameOf) : [];
  const isAsked = (pair: string): boolean => keeps(judge, nameOf(pair)) && !own.includes(nameOf(pair));
  const asked = written && joinPairs(filterPairs(splitPairs(written), isAsked));
  if (!fragmentRuleOf(judge, userSite)) url.fragment = null;
  url.query = joinQueries(query, asked);
}

/** Applies the first form that changes the link, if any does. A link with a port is on some other service. */
export function applyForm(url: Url, place: Place): Form | undefined {
  const { site, plan } = place;
  if (site.forms.length === 0 || url.port) return;
  let hint: string | undefined;
  let mayApply = true;

  for (const form of site.forms) {
    // Forms with one hint stand together, so one search serves them all.
    if (form.hint !== hint) {
      hint = form.hint;
      mayApply = !hint || holdsHint(url.path, hint) || holdsHint(url.host as string, hint);
    }
    const captures = mayApply && matchOf(form, url);
    if (!captures) continue;
    if (form.isHashbang && followHashbang(url, plan)) return { kind: "hashbang", place };
    const destination = destinationOf(form, captures);
    if (!destination) continue;
    if (form.isWhole) {
      destination.host ??= withoutWww(url.host as string);
      const next = moveTo(url, destination, place, true);
      makeWhole(url, destination.query ?? null, next);
      return { kind: "whole", place: next };
    }
    if (isAt(url, destination)) continue;
    destination.path &&= resolveDotSegments(destination.path);
    return { kind: "moved", place: moveTo(url, destination, place) };
  }
}
