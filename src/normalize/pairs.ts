// Reads and filters lists of `name=value` pairs joined by `&`, in a query or in a fragment.
import { cut } from "../parse/parser.ts";
import type { Url } from "../parse/url.ts";
import { nameOf } from "./names.ts";
import { DECODED, respell } from "./spelling.ts";

/** Says whether a pair goes. `name` is what `nameOf` gives for it. */
export type Judge = (name: string, pair: string) => boolean;

/** Some servers split at `;`, so a pair that holds this may carry a second parameter. */
const SEMICOLON_PAIR = /;[^;=]+=/;
const NESTED_LINK = /^(?:\/|%2f)|(?::|%3a)(?:\/|%2f){2}/i;
/** The browser's own part of a fragment, such as `:~:text=hello`, starts with this. */
export const DIRECTIVE = ":~:";

/** The value of the first pair with this very name, not decoded, or null. */
export function firstValue(list: string | null, name: string): string | null {
  for (const pair of list ? list.split("&") : []) {
    const [rawName, value] = cut(pair, "=");
    if (rawName === name || respell(rawName, DECODED) === name) return value ?? "";
  }
  return null;
}

/** The pairs that pass, or null if none does. */
export function filterPairs(list: string, keeps: (pair: string) => boolean): string | null {
  return list.split("&").filter(keeps).join("&") || null;
}

/** Where in `pair` its value turns out to be a link, whose own parameters are not ours to touch. */
function nestedLinkAt(pair: string, firstMark: number): number {
  const valueStart = pair.lastIndexOf("=", firstMark) < 0 ? 0 : pair.indexOf("=") + 1;
  const at = pair.slice(valueStart).search(NESTED_LINK);
  return at < 0 ? pair.length : valueStart + at;
}

/** Cuts off a pair that was appended with a second `?`, as in `id=7?utm_source=x`. */
function cutAppended(pair: string, drops: Judge): string {
  let mark = pair.indexOf("?");
  if (mark < 0) return pair;
  const end = nestedLinkAt(pair, mark);
  for (const piece of pair.slice(mark + 1).split("?")) {
    if (mark > end) break;
    if (piece.includes("=") && drops(nameOf(piece), piece)) {
      return SEMICOLON_PAIR.test(pair.slice(mark)) ? pair : pair.slice(0, mark);
    }
    mark += piece.length + 1;
  }
  return pair;
}

/** Drops the pairs that `drops` names, and changes no other byte. Null if that leaves nothing. */
export function dropPairs(list: string, drops: Judge): string | null {
  let kept: string | null = null;
  let changed = false;
  for (const whole of list.split("&")) {
    const pair = cutAppended(whole, drops);
    const goes = pair ? drops(nameOf(pair), pair) && !SEMICOLON_PAIR.test(pair) : whole !== "";
    if (!goes) kept = kept === null ? pair : `${kept}&${pair}`;
    changed ||= goes || pair !== whole;
  }
  return changed ? kept || null : list;
}

/** Drops pairs from `#a=1&b=2` and from `#route?a=1&b=2`. A bare word is an anchor, and stays. */
export function dropFromFragment(fragment: string, drops: Judge): string | null {
  if (!fragment.includes("=")) return fragment;
  const dropsPair: Judge = (name, pair) => pair.includes("=") && drops(name, pair);
  const [text, directive] = cut(fragment, DIRECTIVE);
  const [route, params] = cut(text, "?");
  const [, lastValue] = cut(route.slice(route.lastIndexOf("&") + 1), "=");

  const hasParams = params !== null && !NESTED_LINK.test(lastValue ?? "");
  const keptParams = hasParams ? dropPairs(params, dropsPair) : null;
  let kept = dropPairs(hasParams ? route : text, dropsPair) ?? "";
  if (keptParams !== null) kept += `?${keptParams}`;
  if (directive !== null) kept += DIRECTIVE + directive;
  return kept || null;
}

/** Drops pairs from the query and from the fragment. */
export function dropEverywhere(url: Url, drops: Judge, dropsInFragment: Judge = drops): void {
  url.query &&= dropPairs(url.query, drops);
  url.fragment &&= dropFromFragment(url.fragment, dropsInFragment);
}
