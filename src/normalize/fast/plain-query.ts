// A plain query needs no respelling, so its names can be judged where they stand in the link. Most such queries stay
// as they are or lose their end, and the result is a slice. The verdicts and the order are those of the steps.
import { DROP, hasRole, TRACKER } from "../../rules/listed.ts";
import { splitPairs } from "../../rules/names.ts";
import { createJudge, editionDrops, type Judge } from "../judge.ts";
import { joinPairs } from "../pairs.ts";
import { listedAt, type Place } from "../place.ts";
import { rulesMayApplyNow } from "../settled.ts";
import { compareNames, sortPairs } from "../sort.ts";
import type { Layout } from "./layout.ts";
import { resultParts, sliceHead, sliceTo } from "./slices.ts";

const SEMICOLON = 0x3b;
const ESCAPED_AMPERSAND = "&amp;";

function indexBefore(text: string, character: string, start: number, end: number): number {
  const at = text.indexOf(character, start);
  return at < 0 || at > end ? end : at;
}

/** The only semicolon in a plain query is that of an escaped `&`. */
function nextPair({ input, queryEnd }: Layout, pairEnd: number): number {
  const afterEscape = pairEnd + ESCAPED_AMPERSAND.length;
  return afterEscape < queryEnd && input.charCodeAt(afterEscape - 1) === SEMICOLON ? afterEscape : pairEnd + 1;
}

function withPairs(pairs: string[], layout: Layout, { plan: { settings, edition } }: Place): string {
  const isSorted = !settings.sortParams || pairs.length < 2;
  const query = joinPairs(isSorted ? pairs : sortPairs(pairs, edition.mends.keepsListItems));
  return query === null ? sliceHead(layout, settings) : `${sliceHead(layout, settings)}?${query}`;
}

/** The result for a link with a plain query, which keeps its fragment up to `end`. Undefined if it needs the steps. */
export function slicePlainQuery(end: number, layout: Layout, place: Place): string | undefined {
  const { input, pathEnd, queryEnd } = layout;
  const { settings } = place.plan;
  let judge: Judge | undefined;
  // The pairs that stay are the query's own text up to `keptEnd`, until one must move. From then on they are a list.
  let keptEnd = pathEnd;
  let kept: string[] | undefined;

  for (let start = pathEnd + 1, previous = -1, pairEnd = start; start < queryEnd; start = nextPair(layout, pairEnd)) {
    pairEnd = indexBefore(input, "&", start, queryEnd);
    const nameEnd = indexBefore(input, "=", start, pairEnd);
    // A name alone may have to go. Among others it has no end to compare by, and many would make the search quadratic.
    if (nameEnd === pairEnd && (settings.dropEmptyParams || start > pathEnd + 1 || pairEnd < queryEnd)) return;
    const listed = listedAt(place, input, start, nameEnd);
    if (hasRole(listed, DROP)) return;
    if (hasRole(listed, TRACKER)) {
      judge ??= createJudge(resultParts(layout, place.plan), place, true);
      if (editionDrops(judge, listed, false)) continue;
    }
    const follows = !kept && start === keptEnd + 1;
    if (follows && (previous < 0 || !settings.sortParams || compareNames(input, input, previous, start) < 0)) {
      keptEnd = pairEnd;
      previous = start;
    } else {
      kept ??= previous < 0 ? [] : splitPairs(input.slice(pathEnd + 1, keptEnd));
      kept.push(input.slice(start, pairEnd));
    }
  }

  const isChanged = keptEnd < queryEnd;
  if (judge && (isChanged || end < input.length) && rulesMayApplyNow(judge)) return;
  if (!isChanged) return sliceTo(end, layout, settings);
  // A rule about the fragment may read the new query, and a tracker may carry more after a space.
  if (queryEnd < input.length || judge?.url.query?.includes("+")) return;
  return kept ? withPairs(kept, layout, place) : sliceTo(keptEnd, layout, settings);
}
