// Finds the parameters and fragments that the current rules drop, though they tell pages apart.
import type { Plan } from "../../src/normalize/plan.ts";
import type { Rule } from "../../src/rules/language.ts";
import { IntegerList } from "../support/integer-list.ts";
import { scopesOf } from "./edits/scopes.ts";
import { VISIT_TAG } from "./edits/words.ts";
import type { Example, Finding, Limits } from "./findings.ts";
import { addTo, groupBy } from "./group-by.ts";
import type { KeyGroup, KeyIndex } from "./key-index.ts";
import { differingNames, FRAGMENT, hostOf, isLiteral, paramsOf, shapeOf } from "./key-shape.ts";
import { commonPage, countPages, firstPage } from "./pages.ts";
import { isValid, type RuleSet } from "./rule-set.ts";
import { keyUnder, NO_KEY, type Spelling, type Spellings } from "./spelling.ts";

/** Each name costs a pass over its host. */
const MAX_NAMES_ON_A_HOST = 10;
/** Where no name explains the pages alone, the pairs among this many of the commonest are tried. */
const MAX_NAMES_IN_PAIRS = 3;
/** A value as long as this is most likely the id of a click. */
const MIN_TOKEN_LENGTH = 16;

export interface KeepSearch {
  spellings: Spellings;
  index: KeyIndex;
  rules: RuleSet;
  limits: Limits;
  /** Spells a link with all its parameters and its fragment. */
  wholePlan: Plan;
  onTrial(): void;
}

/** A key with its spellings. */
interface Crowd {
  group: KeyGroup;
  spellings: Spelling[];
}

/** What differs between a key's links that are different pages. */
function suspectNames({ spellings }: Crowd, wholePlan: Plan): Set<string> {
  const paramsIn = ({ link }: Spelling): Map<string, string> => paramsOf(shapeOf(keyUnder(wholePlan, link)).rest);
  const [first, ...rest] = spellings as [Spelling, ...Spelling[]];
  const own = paramsIn(first);
  const others = rest.filter((other) => commonPage([first, other]) === undefined);
  return new Set(others.flatMap((other) => differingNames(own, paramsIn(other))).filter(isLiteral));
}

/** One visit with a mark of its own shows nothing: the page may have changed since the others. */
function mayBeChance(key: string, part: readonly Spelling[], { keepParams = [] }: Rule): boolean {
  if (part.length > 1 || (part[0] as Spelling).rows > 1) return false;
  const params = paramsOf(shapeOf(key).rest);
  return keepParams.some((name) => {
    const value = params.get(name);
    return value !== undefined && (VISIT_TAG.test(name) || (value.length >= MIN_TOKEN_LENGTH && /\d.*\d/.test(value)));
  });
}

/** What a rule does to the keys that several links have. Undefined if too much speaks against it. */
function tryKeeping(rule: Rule, crowds: readonly Crowd[], plan: Plan, limits: Limits): Finding | undefined {
  const pages = new Set<number>();
  let [rows, split, unexplained] = [0, 0, 0];
  let example: Example | undefined;
  for (const { group, spellings } of crowds) {
    const parts = groupBy(spellings, ({ link }) => keyUnder(plan, link));
    if (parts.has(NO_KEY)) return undefined;
    if (parts.size === 1) continue;
    const seen = new Set<number>();
    const telling = new Set([...parts].flatMap(([key, part]) => (mayBeChance(key, part, rule) ? [] : [key])));
    for (const [key, part] of parts) {
      const page = commonPage(part);
      // A value that changes with every visit makes any parameter look as if it mattered.
      if (page === undefined || part.some((spelling) => countPages(spelling.pages) > 1)) unexplained++;
      for (const each of new Set(part.map((spelling) => firstPage(spelling.pages)))) {
        if (seen.has(each) && ++split > limits.maxAgainst) return undefined;
        seen.add(each);
      }
      if (page === undefined || countPages(group.pages) === 1 || telling.size < 2 || !telling.has(key)) continue;
      pages.add(page);
      if (key !== group.key) rows += part.reduce((sum, spelling) => sum + spelling.rows, 0);
    }
    if (countPages(group.pages) > 1 && telling.size > 1) example ??= [...telling].slice(0, 2) as [string, string];
  }
  const isSupported = pages.size >= limits.minSupport && pages.size > unexplained;
  return isSupported && example ? { rule, effect: "keep", pages: pages.size, rows, example } : undefined;
}

function keepsOnHost(host: string, crowds: readonly Crowd[], search: KeepSearch): Finding[] {
  const { rules, limits, wholePlan, onTrial } = search;
  const suspects = new Map<string, Crowd[]>();
  for (const crowd of crowds) {
    if (countPages(crowd.group.pages) > 1)
      for (const name of suspectNames(crowd, wholePlan)) addTo(suspects, name, crowd);
  }
  const names = [...suspects].sort(([, a], [, b]) => b.length - a.length).slice(0, MAX_NAMES_ON_A_HOST);
  const commonest = names.filter(([name]) => name !== FRAGMENT).slice(0, MAX_NAMES_IN_PAIRS);
  const pairs = commonest.flatMap(([name, own], at) =>
    commonest.slice(at + 1).map(([other]) => ({ kept: [name, other].sort(), own })),
  );
  for (const { kept, own } of [...names.map(([name, own]) => ({ kept: [name], own })), ...pairs]) {
    for (const { match, items } of scopesOf(host, own, ({ group }) => shapeOf(group.key).path, false)) {
      const rule: Rule = kept[0] === FRAGMENT ? { match, fragment: "keep" } : { match, keepParams: kept };
      const pages = items.reduce((sum, { group }) => sum + countPages(group.pages), 0);
      if (pages < limits.minSupport || !rules.hasRoomFor(host, 1) || !isValid(rule)) continue;
      onTrial();
      const finding = tryKeeping(rule, crowds, rules.trialPlan([host], [rule]), limits);
      // The keys are different now, so the host's next rule waits for the next round.
      if (finding) return [finding];
    }
  }
  return [];
}

/** At most one rule for a host. It adds them to `search.rules`. */
export function findKeeps(search: KeepSearch): Finding[] {
  const { spellings, index, rules } = search;
  const hosts = new Set<string>();
  for (let group = 0; group < index.length; group++) {
    if (countPages(index.pages.get(group)) > 1) hosts.add(index.hostOf(group));
  }
  if (hosts.size === 0) return [];

  const links = new IntegerList();
  for (let place = 0; place < spellings.length; place++) links.increase(index.starts.get(place));
  const members = new Map<number, Spelling[]>();
  for (let place = 0; place < spellings.length; place++) {
    const group = index.starts.get(place);
    if (links.get(group) > 1 && hosts.has(index.hostOf(group))) addTo(members, group, spellings.at(place));
  }
  const crowds = Array.from(members, ([group, own]) => ({ group: index.at(group), spellings: own }));
  return [...groupBy(crowds, ({ group }) => hostOf(group.key))].flatMap(([host, own]) => {
    const findings = keepsOnHost(host, own, search);
    for (const { rule } of findings) rules.add(rule);
    return findings;
  });
}
