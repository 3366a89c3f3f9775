// The steps on the query. Each takes the list of its pairs, and gives the same list if it changes nothing.
import { cut } from "../parse/parser.ts";
import { KEY_NAME, KEY_QUERY_CHARACTER, KEY_VALUE, lowerCase, respell, SAFE } from "../parse/spelling.ts";
import { nameOf, splitPairs } from "../rules/names.ts";
import { isDropped, isKept, isTracker, isWanted, type Judge, onlyRuleOf } from "./judge.ts";
import { dropFromFragment, dropPairs, filterPairs, joinPairs, mapPairs, type Pairs } from "./pairs.ts";
import { sortPairs } from "./sort.ts";
import type { StepName, Trace } from "./trace.ts";

/** A pair that every preset writes as it is: with no odd byte, no escape, neither part empty, and no space in its name. */
export const PLAIN_PAIR = `${/* @__PURE__ */ KEY_QUERY_CHARACTER.replace("+", "")}+(?:=${KEY_QUERY_CHARACTER}+)?`;
const IS_PLAIN = /* @__PURE__ */ new RegExp(`^${PLAIN_PAIR}$`);

const NO_PAIRS: Pairs = [];

function inKeySpelling(pair: string): string | null {
  if (IS_PLAIN.test(pair)) return pair;
  const [name, value] = cut(pair, "=");
  const spelt = respell(name, KEY_NAME);
  return value ? `${spelt}=${respell(value, KEY_VALUE)}` : spelt || null;
}

function inSafeSpelling(pair: string): string {
  return respell(pair, SAFE);
}

function dropUserParams(pairs: Pairs, judge: Judge): Pairs {
  const left = judge.hasNamesToDrop ? dropPairs(pairs, judge, isDropped) : pairs;
  // A pair that went from behind a second `?` may have hidden a tracker.
  if (left !== pairs && !judge.hasPlainQuery) judge.hasDoubts = true;
  const only = onlyRuleOf(judge);
  if (!only) return left;
  const wanted = filterPairs(left, (pair) => isWanted(judge, nameOf(pair)));
  if (wanted !== left) judge.fired?.add(only.label);
  return wanted;
}

/**
 * Drops parameters, from the fragment too, and gives the query its one spelling and order. A key that an id alone
 * names `isWhole`: its query has nothing left to drop.
 */
export function cleanParams(judge: Judge, isWhole: boolean, trace: Trace): void {
  const { url, place } = judge;
  const { settings, isKey, isSafe, edition, lists } = place.plan;
  const written = url.query ? splitPairs(url.query) : NO_PAIRS;
  let pairs = written;
  const report =
    trace && ((step: StepName, by?: string): void => trace(step, { ...url, query: queryOf(url, written, pairs) }, by));

  judge.fired = trace && new Set();
  if (!isWhole) pairs = dropPairs(pairs, judge, isTracker);
  url.fragment = dropFromFragment(url.fragment, judge, isTracker);
  report?.("trackers");
  if (!isWhole && (lists || place.userSite)) pairs = dropUserParams(pairs, judge);
  // A fragment's pairs select content, so `onlyParams` leaves them. Only a name that is listed to be dropped goes.
  if (judge.hasNamesToDrop) url.fragment = dropFromFragment(url.fragment, judge, isDropped);
  report?.("drop-params", [...(judge.fired ?? [])].filter(Boolean).join(", "));
  if (!isWhole && settings.dropEmptyParams) {
    pairs = filterPairs(pairs, (pair) => cut(pair, "=")[1] || isKept(judge, nameOf(pair)));
  }
  report?.("empty-params");
  if (isKey && url.query === "") url.query = null;
  if (!judge.hasPlainQuery && (isKey || isSafe)) pairs = mapPairs(pairs, isKey ? inKeySpelling : inSafeSpelling);
  report?.("escapes");
  if (settings.lowercase) pairs = mapPairs(pairs, lowerCase);
  report?.("lowercase");
  if (settings.sortParams && pairs.length > 1) pairs = sortPairs(pairs, edition.mends.keepsListItems);
  url.query = queryOf(url, written, pairs);
  trace?.("sort-params", url);
}

function queryOf({ query }: Judge["url"], written: Pairs, pairs: Pairs): string | null {
  return pairs === written ? query : joinPairs(pairs);
}
