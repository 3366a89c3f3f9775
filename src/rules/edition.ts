// An edition's data, made ready for the engine.

import { type ShapeCompiler, shapeCompiler } from "./conditions.ts";
import { type HostFilter, hostFilter } from "./host-filter.ts";
import { type EditionData, EVERY_HOST, type Mends, type RuleGroup, type SiteRule } from "./language.ts";
import { createRulebook, type Rulebook } from "./rulebook.ts";

export interface EditionRules {
  mends: Mends;
  groups: readonly RuleGroup[];
  shape: ShapeCompiler;
  filter: HostFilter;
  /** Matches a pair in a fragment that marks a position on the page. */
  positionMark: RegExp;
  /** Matches a pair that may hold more than its own value, and so is never dropped. */
  carriesMore: RegExp;
  /** Without `siteRules` it has no same-page forms and none of the sites' own trackers. */
  rulebook(isKey: boolean, siteRules: boolean): Rulebook;
}

/** A link stays on a wrapper that only keys leave, and must keep what that wrapper reads. */
export function servesLinksToo(keyRule: SiteRule): boolean {
  return !!keyRule.unwrap;
}

export function readEdition({ groups: all, shapes, mends }: EditionData): EditionRules {
  // A site's own rules come before those for every host.
  const general = all.filter(({ hosts }) => hosts[0] === EVERY_HOST);
  const groups = [...all.filter(({ hosts }) => hosts[0] !== EVERY_HOST), ...general];
  const shape = shapeCompiler(shapes);
  const rulebooks = new Map<string, Rulebook>();

  function rulebook(isKey: boolean, siteRules: boolean): Rulebook {
    const isWanted = (rule: SiteRule, isGeneral: boolean): boolean => {
      if (rule.for === (isKey ? "link" : "key")) return servesLinksToo(rule) && !isKey;
      return siteRules || !(rule.to || rule.hashbang || (!isGeneral && (rule.dropParams || rule.fragment)));
    };
    const name = `${isKey} ${siteRules}`;
    if (!rulebooks.has(name)) rulebooks.set(name, createRulebook(groups, { shape }, isWanted));
    return rulebooks.get(name) as Rulebook;
  }

  return {
    mends,
    groups,
    shape,
    filter: hostFilter(groups),
    positionMark: shape("position-mark"),
    carriesMore: shape("carries-more"),
    rulebook,
  };
}
