// Lists of `name=value` pairs joined by `&`, in a query or in a fragment.
import { cut } from "../parse/parser.ts";
import { nameOf, plainNameOf, splitPairs } from "../rules/names.ts";
import type { Judge, Verdict } from "./judge.ts";

export type Pairs = readonly string[];

const SECOND_MARK = /\?(?=[^?=]+=)/;
const NESTED_LINK = /^(?:\/|%2f)|(?::|%3a)(?:\/|%2f){2}/i;
const BROKEN_AMPERSANDS = /^(?:amp(?:;|%3[Bb]))+/;
/** The browser's own part of a fragment, such as `:~:text=hello`, starts with this. */
export const DIRECTIVE = ":~:";

/** Null if there is nothing to write. */
export function joinPairs(pairs: Pairs): string | null {
  let list = pairs[0];
  for (let i = 1; i < pairs.length; i++) list += `&${pairs[i]}`;
  return list || null;
}

/** Replaces each pair by what `change` gives, and drops it for null. Gives `pairs` itself if nothing changes. */
export function mapPairs(pairs: Pairs, change: (pair: string) => string | null): Pairs {
  let changed: string[] | undefined;
  for (let i = 0; i < pairs.length; i++) {
    const pair = change(pairs[i] as string);
    if (pair !== pairs[i]) changed ??= pairs.slice(0, i);
    if (pair !== null) changed?.push(pair);
  }
  return changed ?? pairs;
}

export function filterPairs(pairs: Pairs, keeps: (pair: string) => unknown): Pairs {
  return mapPairs(pairs, (pair) => (keeps(pair) ? pair : null));
}

/** Applies `change` to the pairs of a list. Null if that leaves nothing. */
export function changeList(list: string, change: (pairs: Pairs) => Pairs): string | null {
  const pairs = splitPairs(list);
  const changed = change(pairs);
  return changed === pairs ? list : joinPairs(changed);
}

/** Splits off the pairs that were appended with a second `?`, as in `id=7?utm_source=x`. */
export function piecesOf(pair: string): string[] {
  const pieces = pair.split(SECOND_MARK);
  // A nested link's parameters are its own.
  const link = pieces.findIndex((piece) => NESTED_LINK.test(piece.slice(piece.indexOf("=") + 1)));
  if (link >= 0) pieces.push(pieces.splice(link).join("?"));
  return pieces;
}

function goes(written: string, judge: Judge, verdict: Verdict, inFragment: boolean): boolean {
  // In a fragment, a bare word is an anchor.
  if (!written || (inFragment && !written.includes("="))) return false;
  const { mends, carriesMore } = judge.place.plan.edition;
  const isPlain = judge.hasPlainQuery && !inFragment;
  const mayBeBroken = !isPlain && mends.readsBrokenAmpersands && written.startsWith("amp");
  const pair = mayBeBroken ? written.replace(BROKEN_AMPERSANDS, "") : written;
  if (!verdict(judge, isPlain ? plainNameOf(pair) : nameOf(pair), inFragment)) return false;
  // Without an escape or a delimiter, a value can carry more only after a space.
  return (isPlain && !pair.includes("+")) || !carriesMore.test(pair);
}

/** Drops the pairs that `verdict` names, and changes no other byte. */
export function dropPairs(pairs: Pairs, judge: Judge, verdict: Verdict, inFragment = false): Pairs {
  const isPlain = judge.hasPlainQuery && !inFragment;
  return mapPairs(pairs, (pair) => {
    if (isPlain || !pair.includes("?")) return goes(pair, judge, verdict, inFragment) ? null : pair;
    const pieces = piecesOf(pair);
    // Only from the end, so that nothing becomes a parameter that the server did not see as one.
    while (goes(pieces[pieces.length - 1] ?? "", judge, verdict, inFragment)) pieces.pop();
    return pieces.join("?") || null;
  });
}

/** Drops pairs from `#a=1&b=2` and from `#route?a=1&b=2`. */
export function dropFromFragment(fragment: string | null, judge: Judge, verdict: Verdict): string | null {
  if (!fragment?.includes("=")) return fragment;
  const drop = (list: string): string | null => changeList(list, (pairs) => dropPairs(pairs, judge, verdict, true));
  const [text] = cut(fragment, DIRECTIVE);
  const [route, params] = cut(text, "?");
  const [, lastValue] = cut(route.slice(route.lastIndexOf("&") + 1), "=");

  const hasParams = params !== null && !NESTED_LINK.test(lastValue ?? "");
  const keptParams = hasParams ? drop(params) : null;
  const keptRoute = drop(hasParams ? route : text) ?? "";
  return keptRoute + (keptParams === null ? "" : `?${keptParams}`) + fragment.slice(text.length) || null;
}
