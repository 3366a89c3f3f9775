// Reads and filters lists of `name=value` pairs joined by `&`, in a query or in a fragment.
import { cut } from "../parse/parser.ts";
import type { Url } from "../parse/url.ts";
import { nameOf } from "./names.ts";

/** Says whether a parameter goes, by the name that `nameOf` gives. */
export type Judge = (name: string, inFragment?: boolean) => unknown;

/** Some servers split at `;`, a key writes a second `?` as `%3F`, and a route may follow a second `#`. */
const CARRIES_MORE = /;[^;=]+=|^[^/]*?%3F(?:[^;=%]|%(?!3F))+=|#/;
const SECOND_MARK = /\?(?=[^?=]+=)/;
const NESTED_LINK = /^(?:\/|%2f)|(?::|%3a)(?:\/|%2f){2}/i;
/** The browser's own part of a fragment, such as `:~:text=hello`, starts with this. */
export const DIRECTIVE = ":~:";

/** Replaces each pair by what `change` gives, and drops it for null. Null if that leaves nothing. */
export function mapPairs(list: string, change: (pair: string) => string | null): string | null {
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
}

export function filterPairs(list: string, keeps: (pair: string) => unknown): string | null {
  return mapPairs(list, (pair) => (keeps(pair) ? pair : null));
}

/** Splits off the pairs that were appended with a second `?`, as in `id=7?utm_source=x`. */
export function piecesOf(pair: string): string[] {
  const pieces = pair.split(SECOND_MARK);
  // A nested link's parameters are its own.
  const link = pieces.findIndex((piece) => NESTED_LINK.test(piece.slice(piece.indexOf("=") + 1)));
  if (link >= 0) pieces.push(pieces.splice(link).join("?"));
  return pieces;
}

/** Drops the pairs that `drops` names, and changes no other byte. Null if that leaves nothing. */
function dropPairs(list: string, drops: Judge, inFragment?: boolean): string | null {
  return mapPairs(list, (pair) => {
    const pieces = pair.includes("?") ? piecesOf(pair) : [pair];
    // In a fragment, a bare word is an anchor.
    const goes = (piece?: string): unknown =>
      piece && (!inFragment || piece.includes("=")) && drops(nameOf(piece), inFragment) && !CARRIES_MORE.test(piece);
    // Only from the end, so that nothing becomes a parameter that the server did not see as one.
    while (goes(pieces[pieces.length - 1])) pieces.pop();
    return pair && (pieces.join("?") || null);
  });
}

/** Drops pairs from `#a=1&b=2` and from `#route?a=1&b=2`. */
export function dropFromFragment(fragment: string, drops: Judge): string | null {
  if (!fragment.includes("=")) return fragment;
  const [text] = cut(fragment, DIRECTIVE);
  const [route, params] = cut(text, "?");
  const [, lastValue] = cut(route.slice(route.lastIndexOf("&") + 1), "=");

  const hasParams = params !== null && !NESTED_LINK.test(lastValue ?? "");
  const keptParams = hasParams ? dropPairs(params, drops, true) : null;
  const keptRoute = dropPairs(hasParams ? route : text, drops, true) ?? "";
  return keptRoute + (keptParams === null ? "" : `?${keptParams}`) + fragment.slice(text.length) || null;
}

/** Drops pairs from the query and from the fragment. */
export function dropEverywhere(url: Url, drops: Judge): void {
  if (url.query) url.query = dropPairs(url.query, drops);
  if (url.fragment) url.fragment = dropFromFragment(url.fragment, drops);
}
