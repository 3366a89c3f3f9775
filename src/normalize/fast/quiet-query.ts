// Most queries hold no tracker and need no sorting. A walk over the names proves that where they stand in the link,
// for a third of what the steps take to find the same.
import { DROP, hasRole, TRACKER } from "../../rules/listed.ts";
import { listedAt, type Place } from "../place.ts";
import { compareNames } from "../sort.ts";
import type { Layout } from "./layout.ts";

const SEMICOLON = 0x3b;

/** Whether the steps would leave a plain query as it is, under settings that keep its letter case. */
export function isQuietQuery({ input, pathEnd, queryEnd }: Layout, place: Place): boolean {
  const { settings, lists, watcher } = place.plan;
  if (watcher || lists?.onlyRules.length || place.userSite?.onlyRules.length) return false;
  for (let start = pathEnd + 1, previous = -1; start < queryEnd; ) {
    const equals = input.indexOf("=", start);
    const ampersand = input.indexOf("&", start);
    const end = ampersand < 0 || ampersand > queryEnd ? queryEnd : ampersand;
    // A name alone may have to go. The only semicolon in a plain query is that of `&amp;`, which must be repaired.
    if (equals < 0 || equals > end || (end + 4 < queryEnd && input.charCodeAt(end + 4) === SEMICOLON)) return false;
    if (settings.sortParams && previous >= 0 && compareNames(input, input, previous, start) >= 0) return false;
    const listed = listedAt(place, input, start, equals);
    if (hasRole(listed, TRACKER) || hasRole(listed, DROP)) return false;
    previous = start;
    start = end + 1;
  }
  return true;
}
