// Lists of parameter names. Names match in any letter case, after decoding.
import { C0_CONTROL_SET, percentEncode } from "../parse/percent.ts";
import { KEY_ONLY_TRACKERS, TRACKERS } from "../rules/trackers.ts";
import { DECODED, respell } from "./spelling.ts";

/** Says whether a list holds a name that `nameOf` gave. */
export type NameList = (name: string) => boolean;

const fold = (name: string): string => name.replace(/\+/g, " ").toLowerCase();

/** The name of a `name=value` pair, in the form that lists compare. */
export const nameOf = (pair: string): string => {
  const equals = pair.indexOf("=");
  const name = equals < 0 ? pair : pair.slice(0, equals);
  return /[%+A-Z]/.test(name) ? fold(respell(name, DECODED)) : name;
};

/** Whether `name` is `parts` with anything between them. Never going back keeps `*a*a*a*` linear. */
const matchesWildcard = (name: string, parts: string[]): boolean => {
  let from = 0;
  return parts.every((part, i) => {
    const at = i === 0 ? 0 : i === parts.length - 1 ? name.length - part.length : name.indexOf(part, from);
    const fits = at >= from && name.startsWith(part, at);
    from = at + part.length;
    return fits;
  });
};

/** Compiles a built-in list: words separated by spaces, each of which may end in the wildcard `*`. */
export const listPattern = (list = "[]", after = "$", before = "^", flags?: string): RegExp => {
  const choices = list.replace(/[.$]/g, "\\$&").replace(/\*/g, "[^]*").replace(/ /g, "|");
  return new RegExp(`${before}(?:${choices})${after}`, flags);
};

/** The names that a preset drops, and a quick test of whether a query may hold one. An escaped name may be any. */
export type TrackerList = [names: RegExp, suspects: RegExp];

/** The global lists together with a site's own, for a link and for a key. */
export const trackerLists = (own?: string, affiliate?: string): TrackerList[] =>
  [
    [TRACKERS, own],
    [TRACKERS, own, KEY_ONLY_TRACKERS, affiliate],
  ].map((lists) => {
    const list = lists.filter(Boolean).join(" ");
    return [listPattern(list), listPattern(list, "\\b|[^=&?%]*%)", "(?:^|[?&])(?:", "i")];
  });

/** Compiles a user's list, whose wildcards could make a regular expression backtrack. */
export const userNames = (names: readonly string[] | undefined): NameList | undefined => {
  if (!names) return;
  const exact = new Set(names.map((name) => fold(percentEncode(name, C0_CONTROL_SET))));
  const wildcards = [...exact].map((name) => name.split("*")).filter((parts) => parts.length > 1);
  return (name) => exact.has(name) || wildcards.some((parts) => matchesWildcard(name, parts));
};
