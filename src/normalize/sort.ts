// The order of a query's pairs.
import { sortedByInsertion } from "./fast/insertion-sort.ts";
import type { Pairs } from "./pairs.ts";

const EQUALS = 0x3d;
/** The name of a list's item, as in `a[]=1`. */
const LIST_ITEM = /^[^=]*(?:\[|%5b)(?:\]|%5d)(?:=|$)/i;

/** A character of the pair's name, or else -1. */
function nameCode(pair: string, at: number): number {
  const code = at < pair.length ? pair.charCodeAt(at) : EQUALS;
  return code === EQUALS ? -1 : code;
}

/** Compares two pairs by their names, without making strings of them. They may stand within longer texts. */
export function compareNames(a: string, b: string, aStart = 0, bStart = 0): number {
  for (let at = 0; ; at++) {
    const code = nameCode(a, aStart + at);
    const difference = code - nameCode(b, bStart + at);
    if (difference !== 0 || code < 0) return difference;
  }
}

/** Exact repeats go, unless some name has two values: then order and count may matter. */
function withoutRepeats(sorted: Pairs, keepsListItems?: boolean): Pairs {
  const hasTwoValues = sorted.some((pair, i) => {
    const next = sorted[i + 1];
    return next !== undefined && next !== pair && compareNames(pair, next) === 0;
  });
  if (hasTwoValues) return sorted;
  return sorted.filter((pair, i) => pair !== sorted[i + 1] || (keepsListItems && LIST_ITEM.test(pair)));
}

/** Sorts by name. Empty pairs go, and so may repeats. */
export function sortPairs(pairs: Pairs, keepsListItems?: boolean): Pairs {
  return (
    sortedByInsertion(pairs, compareNames) ?? withoutRepeats(pairs.filter(Boolean).sort(compareNames), keepsListItems)
  );
}
