// The fast path. Most links are spelt as the parser would write them, and a scan proves it. Such a link skips the
// parser, and the steps that the scan has shown to have nothing to do. The fuzzer holds the results equal to those of
// the plain path.
import { resolveDotSegments } from "../parse/path.ts";
import { ENCODED_FRAGMENT, ENCODED_PATH, ENCODED_QUERY, encodedFragmentWithout } from "../parse/percent.ts";
import type { Url } from "../parse/url.ts";
import { hasWww } from "../rules/hosts.ts";
import { sliceLink } from "./fast/ends.ts";
import { createLayout, cutParts, type Layout } from "./fast/layout.ts";
import { takeShortcut } from "./fast/shortcuts.ts";
import { keepsItsStart, sliceBare } from "./fast/slices.ts";
import { tidyStartPattern } from "./fast/tidy-start.ts";
import { leavesBareLinks } from "./fast/verbatim.ts";
import { ROUTE_MARKS } from "./fragment-steps.ts";
import { applySteps } from "./pipeline.ts";
import { type Place, placeAt } from "./place.ts";
import type { Plan } from "./plan.ts";
import { MAX_LENGTH, type Problem } from "./problems.ts";
import { PLAIN_PAIR } from "./query-steps.ts";

const PLAIN_QUERY = /* @__PURE__ */ sticky(`(?:\\?${PLAIN_PAIR}(?:&(?:amp;)?${PLAIN_PAIR})*)?`);
const ANCHOR = /* @__PURE__ */ sticky(/* @__PURE__ */ encodedFragmentWithout(ROUTE_MARKS));
/** Where those or the tidy start stop short, these go on, for as long as the parser would escape nothing. */
const REST_OF_PATH = /* @__PURE__ */ sticky(ENCODED_PATH);
const REST_OF_QUERY = /* @__PURE__ */ sticky(ENCODED_QUERY);
const REST_OF_FRAGMENT = /* @__PURE__ */ sticky(ENCODED_FRAGMENT);

function sticky(source: string): RegExp {
  return new RegExp(source, "y");
}

/** The result, as text or in parts. Undefined if the link needs the plain path. */
type Scanned = string | Url | Problem | undefined;

const HASH = 0x23;
const DOT = 0x2e;
const SLASH = 0x2f;
const COLON = 0x3a;
const QUESTION_MARK = 0x3f;

/** Where a sticky pattern's match ends, or -1. */
function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** The length of `https://` or `http://`, or 0. A tidy start has two slashes in a row nowhere else. */
function schemeLength(input: string, tidyEnd: number): number {
  if (tidyEnd < 8 || input.charCodeAt(6) !== SLASH) return 0;
  return input.charCodeAt(7) === SLASH ? 8 : input.charCodeAt(5) === SLASH ? 7 : 0;
}

/** Whether a host ends in two characters of which the last is a letter, unlike an address or `n.a`. */
function endsInAWord(input: string, hostEnd: number): boolean {
  return input.charCodeAt(hostEnd - 1) > COLON && input.charCodeAt(hostEnd - 2) !== DOT;
}

/** Finds where the query ends, and what it and the fragment are like. False if the parser would change either. */
function scanEnd(layout: Layout, { isSafe }: Plan): boolean {
  const { input, pathEnd } = layout;
  let end = pathEnd;
  if (end < input.length && input.charCodeAt(end) === QUESTION_MARK) {
    end = endOfMatch(PLAIN_QUERY, input, end);
    // The preset `safe` leaves `&amp;`, which makes its query no plain one.
    layout.hasPlainQuery = (end === input.length || input.charCodeAt(end) === HASH) && !(isSafe && input.includes(";"));
    if (!layout.hasPlainQuery) end = endOfMatch(REST_OF_QUERY, input, end);
  }
  layout.queryEnd = end;
  if (end === input.length) return true;
  if (input.charCodeAt(end) !== HASH) return false;
  end = endOfMatch(ANCHOR, input, end + 1);
  layout.hasAnchor = end === input.length;
  return layout.hasAnchor || endOfMatch(REST_OF_FRAGMENT, input, end) === input.length;
}

/** Takes the layout of a link's tidy start, and goes on from there. */
function scanRest(layout: Layout, scheme: string, place: Place, plan: Plan): Scanned {
  const { input, hostStart, hostEnd, pathEnd: tidyEnd } = layout;
  const next = tidyEnd < input.length ? input.charCodeAt(tidyEnd) : HASH;
  const hasTidyStart = next === QUESTION_MARK || next === HASH;
  // What follows the host may be more of it, or a port.
  if (!hasTidyStart && hostEnd === tidyEnd && next !== SLASH) return;
  if (!hasTidyStart) layout.pathEnd = endOfMatch(REST_OF_PATH, input, tidyEnd);
  if (!scanEnd(layout, plan)) return;

  const sliced = hasTidyStart && keepsItsStart(layout, place) && sliceLink(layout, place);
  if (sliced) return sliced;
  const url = cutParts(layout, scheme, hostStart);
  if (!hasTidyStart) url.path = resolveDotSegments(url.path);
  return applySteps(url, place, plan, { hasTidyStart, hasPlainQuery: layout.hasPlainQuery });
}

export function scan(input: unknown, plan: Plan): Scanned {
  if (typeof input !== "string" || input.length >= MAX_LENGTH) return;
  plan.tidyStart ??= tidyStartPattern(plan);
  const tidyEnd = endOfMatch(plan.tidyStart, input, 0);
  if (tidyEnd < 0) return;
  const hostStart = schemeLength(input, tidyEnd);
  const scheme = hostStart === 8 ? "https" : hostStart === 7 ? "http" : !plan.base && plan.settings.defaultScheme;
  const nameStart = hasWww(input, hostStart) ? hostStart + 4 : hostStart;
  const slash = input.indexOf("/", nameStart);
  const hostEnd = slash < 0 || slash > tidyEnd ? tidyEnd : slash;
  if (!scheme || !endsInAWord(input, hostEnd)) return;
  // The edition's rules see a host without its `www.`, and a user's may not. A shorter one is found sooner.
  const place = placeAt(input, plan, plan.userRules || plan.sitePlans ? hostStart : nameStart, hostEnd);
  const isBare = tidyEnd === input.length;
  if (isBare && hostStart > 0 && hostEnd < tidyEnd && leavesBareLinks(place)) return input;

  const layout = createLayout(input, hostStart, nameStart, hostEnd, tidyEnd);
  const bare = isBare && keepsItsStart(layout, place) && sliceBare(layout, place);
  return bare || (takeShortcut(input, hostEnd, place) ?? scanRest(layout, scheme, place, plan));
}
