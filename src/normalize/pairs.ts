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

/** Replaces each pair by what `change` gives, and drops it for null. Null if that leaves nothing. */
export const mapPairs = (list: string, change: (pair: string) => string | null): string | null => {
  let kept: string | null = null;
  let isSame = true;
  // Walks by index, because `split` costs more than all the rest for a short list.
  for (let start = 0; start <= list.length; ) {
    const end = list.indexOf("&", start);
    const pair = list.slice(start, end < 0 ? list.length : end);
    const changed = change(pair);
    if (changed !== pair) isSame = false;
    if (changed !== null) kept = kept === null ? changed : `${kept}&${changed}`;
    start += pair.length + 1;
  }
  return isSame ? list : kept || null;
};

export const filterPairs = (list: string, keeps: (pair: string) => unknown): string | null =>
  mapPairs(list, (pair) => (keeps(pair) ? pair : null));

/** Cuts off a pair that was appended with a second `?`, as in `id=7?utm_source=x`. */
const cutAppended = (pair: string, drops: Judge): string => {
  let start = 0;
  for (const piece of pair.split("?")) {
    if (start && piece.includes("=") && drops(nameOf(piece), piece)) {
      return SEMICOLON_PAIR.test(pair.slice(start)) ? pair : pair.slice(0, start - 1);
    }
    // A nested link's parameters are its own.
    if (NESTED_LINK.test(piece.slice(piece.indexOf("=") + 1))) break;
    start += piece.length + 1;
  }
  return pair;
};

/** Drops the pairs that `drops` names, and changes no other byte. Null if that leaves nothing. */
const dropPairs = (list: string, drops: Judge): string | null => {
  const isSimple = !/[?;]/.test(list);
  return mapPairs(list, (whole) => {
    const pair = isSimple ? whole : cutAppended(whole, drops);
    const goes = pair ? drops(nameOf(pair), pair) && (isSimple || !SEMICOLON_PAIR.test(pair)) : whole;
    return goes ? null : pair;
  });
};

/** Drops pairs from `#a=1&b=2` and from `#route?a=1&b=2`. A bare word is an anchor, and stays. */
const dropFromFragment = (fragment: string, drops: Judge): string | null => {
  const dropsPair: Judge = (name, pair) => pair?.includes("=") && drops(name, pair, true);
  const [text] = cut(fragment, DIRECTIVE);
  const [route, params] = cut(text, "?");
  const [, lastValue] = cut(route.slice(route.lastIndexOf("&") + 1), "=");

  const hasParams = params !== null && !NESTED_LINK.test(lastValue ?? "");
  const keptParams = hasParams ? dropPairs(params, dropsPair) : null;
  const keptRoute = dropPairs(hasParams ? route : text, dropsPair) ?? "";
  return keptRoute + (keptParams === null ? "" : `?${keptParams}`) + fragment.slice(text.length) || null;
};

/** Drops pairs from the query and from the fragment. */
export const dropEverywhere = (url: Url, drops: Judge): void => {
  if (url.query) url.query = dropPairs(url.query, drops);
  if (url.fragment?.includes("=")) url.fragment = dropFromFragment(url.fragment, drops);
};
