// Decides, for one link, which parameters go and which stay. A rule's conditions read the whole link, so they are
// tried only when one of its names turns up, and then only once.
import type { Url } from "../parse/url.ts";
import { DROP, hasRole, KEEP, type Listed, NEEDED, ONLY, type Role, TRACKER } from "../rules/listed.ts";
import { type CompiledRule, matchOf, type Site } from "../rules/site.ts";
import { listedAt, type Place } from "./place.ts";

export interface Judge {
  url: Url;
  place: Place;
  /** Whether each of the query's pairs is known to be a `PLAIN_PAIR`. */
  hasPlainQuery: boolean;
  /** The rules with conditions that have been tried, and whether each holds. */
  verdicts: [rule: CompiledRule, holds: boolean][] | undefined;
  /** Whether a condition has made a listed parameter stay. It may no longer hold once others have gone. */
  hasDoubts: boolean;
  /** Whether a name that the edition lets stay is in a user's `dropParams`. Until one is, those have nothing to do. */
  hasNamesToDrop: boolean;
  /** For a trace, the labels of the user's rules that have dropped something. */
  fired: Set<string | undefined> | undefined;
}

/** Says whether a parameter goes, by a name that a `NameTable` takes. */
export type Verdict = (judge: Judge, name: string, inFragment: boolean) => boolean;

/** The judge reads `url.query` as it stands, so the steps write the query back only when all have run. */
export function createJudge(url: Url, place: Place, hasPlainQuery = false): Judge {
  return { url, place, hasPlainQuery, verdicts: undefined, hasDoubts: false, hasNamesToDrop: false, fired: undefined };
}

function holds(judge: Judge, rule: CompiledRule): boolean {
  if (!rule.isConditional) return true;
  judge.verdicts ??= [];
  for (const verdict of judge.verdicts) if (verdict[0] === rule) return verdict[1];
  const result = matchOf(rule, judge.url) !== undefined;
  judge.verdicts.push([rule, result]);
  return result;
}

function listedFor({ place }: Judge, name: string): readonly Listed[] {
  return listedAt(place, name, 0, name.length);
}

/** The first rule that lists a name in this role, and applies to the link. */
function ruleFor(judge: Judge, listed: readonly Listed[], wanted: Role, inFragment = false): CompiledRule | undefined {
  for (let i = 0; i < listed.length; i++) {
    const { role, rule } = listed[i] as Listed;
    if (role === wanted && rule.in !== (inFragment ? "query" : "fragment") && holds(judge, rule)) return rule;
  }
}

function isAskedFor(judge: Judge, listed: readonly Listed[]): boolean {
  return !!(ruleFor(judge, listed, ONLY) ?? ruleFor(judge, listed, KEEP));
}

/** By the user's `keepParams`. */
export function isKept(judge: Judge, name: string): boolean {
  return !!ruleFor(judge, listedFor(judge, name), KEEP);
}

/** By the user's `keepParams` or `onlyParams`. */
export function isWanted(judge: Judge, name: string): boolean {
  return isAskedFor(judge, listedFor(judge, name));
}

/** Notes that a parameter stays. */
function stays(judge: Judge): false {
  if (judge.verdicts) judge.hasDoubts = true;
  return false;
}

/** A link stays on a mail scanner or an affiliate network, and there it stays whole. */
function isOnKeptWrapper(judge: Judge): boolean {
  const { plan, site } = judge.place;
  if (plan.isKey || !site.wrappers.some(({ isKeyOnly }) => isKeyOnly)) return false;
  for (const wrapper of site.wrappers) if (holds(judge, wrapper)) return wrapper.isKeyOnly;
  return false;
}

/** As `isTracker`, for a name that has been looked up. */
export function editionDrops(judge: Judge, listed: readonly Listed[], inFragment: boolean): boolean {
  const tried = judge.verdicts?.length;
  if (!ruleFor(judge, listed, TRACKER, inFragment)) return tried !== judge.verdicts?.length && stays(judge);
  if (!judge.place.plan.settings.trackers || isOnKeptWrapper(judge)) return false;
  const isSpared = listed.length > 1 && (isAskedFor(judge, listed) || ruleFor(judge, listed, NEEDED, inFragment));
  return isSpared ? stays(judge) : true;
}

/** Whether the edition drops the name from this link. */
export const isTracker: Verdict = (judge, name, inFragment) => {
  judge.place.plan.watcher?.judging(name);
  const listed = listedFor(judge, name);
  if (editionDrops(judge, listed, inFragment)) return true;
  judge.hasNamesToDrop ||= hasRole(listed, DROP);
  return false;
};

/** Whether the user's `dropParams` drop the name from this link. */
export const isDropped: Verdict = (judge, name, inFragment) => {
  judge.place.plan.watcher?.judging(name);
  const listed = listedFor(judge, name);
  // A name that no rule lists stays whatever else goes, so it calls for no second round.
  if (!hasRole(listed, DROP)) return false;
  const rule = ruleFor(judge, listed, DROP, inFragment);
  if (!rule || isAskedFor(judge, listed)) return stays(judge);
  judge.fired?.add(rule.label);
  return true;
};

/** One of the user's `onlyParams` that applies to this link, if any does. */
export function onlyRuleOf(judge: Judge): CompiledRule | undefined {
  const { plan, userSite } = judge.place;
  // A condition that fails may hold once a tracker has gone.
  return plan.lists?.onlyRules[0] ?? userSite?.onlyRules.find((rule) => holds(judge, rule) || stays(judge));
}

/** Of the site's rules that apply to this link, the one that keeps most of a fragment. */
export function fragmentRuleOf(judge: Judge, site: Site | undefined, mustKeep = false): CompiledRule | undefined {
  return site?.fragmentRules.find((rule) => (!mustKeep || rule.fragment === "keep") && holds(judge, rule));
}
