// From evidence to rules: first what to keep, then what to merge, and then a check of the whole on every link.
import type { Settings } from "../../src/normalize/settings.ts";
import { IntegerList } from "../support/integer-list.ts";
import type { Finding, HeldBack, Limits } from "./findings.ts";
import { findKeeps, type KeepSearch } from "./keeps.ts";
import { KeyIndex } from "./key-index.ts";
import { hostOf } from "./key-shape.ts";
import { findMerges, type MergeSearch } from "./merges.ts";
import { commonPage, countPages } from "./pages.ts";
import { hostsOf, RuleSet } from "./rule-set.ts";
import { keyUnder, NO_KEY, type Spellings, wholeSpelling } from "./spelling.ts";

export interface Lesson {
  findings: Finding[];
  heldBack: HeldBack[];
}

/** The number of each spelling's key under the rules. */
export function keysUnder(rules: RuleSet, spellings: Spellings): IntegerList {
  const plan = rules.wholePlan();
  const keys = new IntegerList();
  for (let place = 0; place < spellings.length; place++) {
    keys.push(spellings.texts.add(keyUnder(plan, spellings.linkAt(place))));
  }
  return keys;
}

/**
 * A trial runs keys through a rule, but in use the rule meets the links as they came, before the edition's forms. This
 * gives the hosts where that makes a difference which costs a link its key or joins two pages.
 */
function hostsThatMisfire(index: KeyIndex, spellings: Spellings, keys: IntegerList): Set<string> {
  const strays = new Map<number, number[]>();
  for (let place = 0; place < keys.length; place++) {
    if (keys.get(place) !== index.keys.get(index.groupOfSpelling(place))) strays.set(keys.get(place), []);
  }
  for (let place = 0; place < keys.length; place++) strays.get(keys.get(place))?.push(place);
  const hosts = new Set<string>();
  for (const [key, places] of strays) {
    const groups = places.map((place) => index.at(index.groupOfSpelling(place)));
    if (spellings.texts.text(key) !== NO_KEY && commonPage(groups) !== undefined) continue;
    for (const place of places) {
      hosts.add(index.hostOf(index.starts.get(place))).add(index.hostOf(index.groupOfSpelling(place)));
      hosts.add(hostOf(spellings.linkAt(place).toLowerCase()));
    }
  }
  return hosts;
}

/** Whether each link has the key that the trials foresaw, and each key one page. */
function isSettled(index: KeyIndex, keys: IntegerList): boolean {
  for (let place = 0; place < keys.length; place++) {
    const group = index.groupOfSpelling(place);
    if (index.keys.get(group) !== keys.get(place) || countPages(index.pages.get(group)) > 1) return false;
  }
  return true;
}

interface Pass extends Lesson {
  /** Each spelling's key with the findings. */
  keys: IntegerList;
  /** If there are any, the findings must not be used. */
  hostsToBar: string[];
  /** Another pass would find nothing. */
  isLast: boolean;
}

/** Finds either keeps or merges. It is a function of its own, so that two passes' indexes are never held at once. */
function passOver(keys: IntegerList, search: Omit<KeepSearch & MergeSearch, "index">): Pass {
  const { spellings, rules } = search;
  const index = new KeyIndex(spellings, keys);
  const keeps = findKeeps({ ...search, index });
  const { findings, heldBack } =
    keeps.length > 0 ? { findings: keeps, heldBack: [] } : findMerges({ ...search, index });
  if (findings.length === 0) return { findings, heldBack, keys, hostsToBar: [], isLast: true };

  const next = keysUnder(rules, spellings);
  const misfiring = keeps.length > 0 ? new Set<string>() : hostsThatMisfire(index, spellings, next);
  const hosts = misfiring.size > 0 ? findings.flatMap(({ rule }) => hostsOf(rule)) : [];
  const blamed = hosts.filter((host) => misfiring.has(host));
  const isLast = keeps.length === 0 && isSettled(index, next);
  return { findings, heldBack, keys: next, hostsToBar: blamed.length > 0 ? blamed : hosts, isLast };
}

/** It ends only when a look at the final keys finds nothing more, so a second run adds nothing. */
export function learnRules(
  spellings: Spellings,
  settings: Settings,
  limits: Limits,
  onTrial: () => void = () => {},
): Lesson {
  const findings: Finding[] = [];
  const barred = new Set<string>();
  const wholePlan = wholeSpelling(settings);
  let { keys } = spellings;
  for (;;) {
    const rules = new RuleSet(
      settings,
      findings.map(({ rule }) => rule),
    );
    const pass = passOver(keys, { spellings, rules, limits, barred, wholePlan, onTrial });
    for (const host of pass.hostsToBar) barred.add(host);
    if (pass.hostsToBar.length > 0) continue;
    findings.push(...pass.findings);
    if (pass.isLast) return { findings, heldBack: pass.heldBack };
    keys = pass.keys;
  }
}
