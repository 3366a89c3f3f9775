// Cuts an edition and settings down to the rules of some domains, and to some of the names that go on every host.
import type { Settings } from "../../src/normalize/settings.ts";
import { cut } from "../../src/parse/parser.ts";
import { type EditionData, EVERY_HOST, type Rule, type SiteRule } from "../../src/rules/language.ts";

export interface Kept {
  /** Takes a host as a rule writes it. */
  host(pattern: string): boolean;
  /** Takes a name as a list writes it. */
  name(listed: string): boolean;
}

/** The fields that say where a rule applies. With nothing else it does nothing. */
const CONDITIONS = ["match", "paths", "where", "unless", "for", "in"];

/** The rule with fewer names to drop, or nothing if that leaves it idle. */
function trimNames<AnyRule extends Rule | SiteRule>(rule: AnyRule, kept: Kept): AnyRule[] {
  const { dropParams = [], ...rest } = rule;
  const left = dropParams.filter(kept.name);
  if (left.length === dropParams.length) return [rule];
  const isIdle = left.length === 0 && Object.keys(rest).every((field) => CONDITIONS.includes(field));
  return isIdle ? [] : [{ ...rule, dropParams: left }];
}

export function trimEdition(edition: EditionData, kept: Kept): EditionData {
  const groups = edition.groups
    .map(({ hosts, rules }) => ({
      hosts: hosts.filter(kept.host),
      rules: hosts.includes(EVERY_HOST) ? rules.flatMap((rule) => trimNames(rule, kept)) : rules,
    }))
    .filter(({ hosts, rules }) => hosts.length > 0 && rules.length > 0);
  return withGroups(edition, groups);
}

/**
 * Few links hold the hint of a form for every host, such as `amp`, and those forms take the room of dozens of sites.
 * In their place, one rule for each hint moves its links to `host`.
 */
export function withHintsMovedTo(host: string, edition: EditionData): EditionData {
  const groups = edition.groups.map(({ hosts, rules }) => {
    if (!hosts.includes(EVERY_HOST)) return { hosts, rules };
    const hints = new Set(rules.flatMap(({ needs }) => needs ?? []));
    return { hosts, rules: [...[...hints].map((needs) => ({ needs, to: host })), ...rules.filter((it) => !it.needs)] };
  });
  return withGroups(edition, groups);
}

/** The edition with fewer groups, and without the shapes that only the others named. */
export function withGroups(edition: EditionData, groups: EditionData["groups"]): EditionData {
  const [before, after] = [JSON.stringify(edition.groups), JSON.stringify(groups)];
  // A shape that no rule names is one that the engine asks for itself.
  const isNeeded = ([name]: [string, unknown]): boolean => after.includes(`"${name}"`) || !before.includes(`"${name}"`);
  return { ...edition, groups, shapes: Object.fromEntries(Object.entries(edition.shapes).filter(isNeeded)) };
}

function trimRule(rule: Rule, kept: Kept): Rule[] {
  const hostOf = (entry: string): string => cut(entry, "/")[0];
  const match = [rule.match].flat().filter((entry) => kept.host(hostOf(entry)));
  if (match.length === 0) return [];
  return match.map(hostOf).includes(EVERY_HOST) ? trimNames({ ...rule, match }, kept) : [{ ...rule, match }];
}

export function trimSettings(settings: Settings, kept: Kept): Settings {
  const { sites, rules, dropParams } = settings;
  return {
    ...settings,
    dropParams: dropParams?.filter(kept.name),
    sites: sites && Object.fromEntries(Object.entries(sites).filter(([domain]) => kept.host(domain))),
    rules: rules?.flatMap((rule) => trimRule(rule, kept)),
  };
}
