// Where Python's strings and JavaScript's differ in ways that show in a result.
import { trim } from "../../parse/parser.ts";
import { InvalidUrlError } from "./invalid-url-error.ts";

/** Python counts four separator controls and U+0085 as white space, and the byte-order mark as text. */
const WHITE_SPACE = /[^\S\ufeff]|[\x1c-\x1f\x85]/;

/** The link without the white space around it. Throws if it is not a string. */
export function stripLink(link: unknown): string {
  if (typeof link !== "string") throw new InvalidUrlError("The link must be a string.");
  return trim(link, WHITE_SPACE);
}

/** Moves surrogates above all other code units, where the characters that they stand for belong. */
function rank(unit: number): number {
  return unit >= 0xd800 && unit <= 0xdfff ? unit + 0x10000 : unit;
}

/** Python's order of strings. */
export function byCodePoint(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  for (let at = 0; at < shorter; at++) {
    if (a.charCodeAt(at) !== b.charCodeAt(at)) return rank(a.charCodeAt(at)) - rank(b.charCodeAt(at));
  }
  return a.length - b.length;
}
