// Reads and filters lists of `name=value` pairs joined by `&`, in a query or in a fragment.
import { cut } from "../parse/parser.ts";
import type { Url } from "../parse/url.ts";
import { nameOf } from "./names.ts";

/** Says whether a pair goes. `name` is what `nameOf` gives for it. */
export type Judge = (name: string, pair?: string, inFragment?: boolean) => unknown;

/** Some servers split at `;`, so a pair that holds this may carry a second parameter. */
const SEMICOLON_PAIR = /;[^;=]+=/;
const NESTED_LINK = /^(?:\/|%2f)|(?::|%3a)(?:\/|%2f){2}/i;
/** The browser's own part of a fragment, such as `:~:text=hello`, starts with this. */
export const DIRECTIVE = ":~:";

function endOfPair(list: string, from: number): number {
  const end = list.indexOf("&", from);
  return end < 0 ? list.length : end;
}

/** The first value of exactly this name, not decoded; empty if there is none. */
export function firstValue(list: string | null, name: string): string {
  for (let start = 0; list && start < list.length; start = endOfPair(list, start) + 1) {
    const equals = start + name.length;
    if (list[equals] === "=" && list.startsWith(name, start)) return list.slice(equals + 1, endOfPair(list, start));
  }
  return "";
}

/** Replaces each pair by what `change` gives, and drops it for null. Null if that leaves nothing. */
export function mapPairs(list: string, change: (pair: string) => string | null): string | null {
  let kept: string | null = null;
  let isSame = true;
  // Walks by index, because `split` costs more than all the rest for a short list.
  for (let start = 0; start <= list.length; ) {
    const pair = list.slice(start, endOfPair(list, start));
    const changed = change(pair);
    if (changed !== pair) isSame = false;
    if (changed !== null) kept = kept === null ? changed : `${kept}&${changed}`;
    start += pair.length + 1;
  }
  return isSame ? list : kept || null;
}

export function filterPairs(list: string, keeps: (pair: string) => unknown): string | null {
  return mapPairs(list, (pair) => (keeps(pair) ? pair : null));
}

/** Cuts off a pair that was appended with a second `?`, as in `id=7?utm_source=x`. */
function cutAppended(pair: string, drops: Judge): string {
  const [head = "", ...pieces] = pair.split("?");
  let isLink = NESTED_LINK.test(head.slice(head.indexOf("=") + 1));
  let mark = head.length;
  for (const piece of pieces) {
    // A nested link's parameters are its own.
    if (isLink) break;
    if (piece.includes("=") && drops(nameOf(piece), piece)) {
      return SEMICOLON_PAIR.test(pair.slice(mark)) ? pair : pair.slice(0, mark);
    }
    isLink = NESTED_LINK.test(piece);
    mark += piece.length + 1;
  }
  return pair;
}

/** Drops the pairs that `drops` names, and changes no other byte. Null if that leaves nothing. */
function dropPairs(list: string, drops: Judge): string | null {
  const hasMark = list.includes("?");
  const hasSemicolon = list.includes(";");
  return mapPairs(list, (whole) => {
    const pair = hasMark ? cutAppended(whole, drops) : whole;
    const goes = pair ? drops(nameOf(pair), pair) && !(hasSemicolon && SEMICOLON_PAIR.test(pair)) : whole;
    return goes ? null : pair;
  });
}

/** Drops pairs from `#a=1&b=2` and from `#route?a=1&b=2`. A bare word is an anchor, and stays. */
function dropFromFragment(fragment: string, drops: Judge): string | null {
  const dropsPair: Judge = (name, pair) => pair?.includes("=") && drops(name, pair, true);
  const [text] = cut(fragment, DIRECTIVE);
  const [route, params] = cut(text, "?");
  const [, lastValue] = cut(route.slice(route.lastIndexOf("&") + 1), "=");

  const hasParams = params !== null && !NESTED_LINK.test(lastValue ?? "");
  const keptParams = hasParams ? dropPairs(params, dropsPair) : null;
  const keptRoute = dropPairs(hasParams ? route : text, dropsPair) ?? "";
  return keptRoute + (keptParams === null ? "" : `?${keptParams}`) + fragment.slice(text.length) || null;
}

/** Drops pairs from the query and from the fragment. */
export function dropEverywhere(url: Url, drops: Judge): void {
  if (url.query) url.query = dropPairs(url.query, drops);
  if (url.fragment?.includes("=")) url.fragment = dropFromFragment(url.fragment, drops);
}
