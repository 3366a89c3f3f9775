// The pattern that matches as far as a link needs no step.
import { HIGH_BYTE, KEY_PATH_CHARACTER } from "../../parse/spelling.ts";
import { escapeForRegExp } from "../../rules/path-pattern.ts";
import type { Plan } from "../plan.ts";

const HOST_CHARACTER = "[a-z\\d_-]";
const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];

/**
 * Any run of the characters in a class, which stops short of completing a hint at the start of a word. It looks back
 * only from a hint's last letter, which costs next to nothing, where a search of its own adds a quarter to a link.
 */
function runOf(characterClass: string, hints: readonly string[]): string {
  if (hints.length === 0) return `${characterClass}*`;
  const lastLetters = hints.map((hint) => hint.slice(-1)).join("");
  const otherLetters = LETTERS.filter((letter) => !lastLetters.includes(letter)).join("");
  const others = `${characterClass.replace("\\w", "a-zA-Z\\d_").replace("a-z", otherLetters)}*`;
  return `${others}(?:[${lastLetters}](?<!(?<![a-z])(?:${hints.join("|")}))${others})*`;
}

/** No form for every host can match a tidy start, for it has none of their hints, such as `amp`, or of their paths. */
export function tidyStartPattern({ edition, isKey }: Plan): RegExp {
  // An entry in `sites` may turn on forms that the plan has turned off. The editions' check gives each a hint or a start.
  const { hints, starts = [] } = edition.rulebook(isKey, true).general.moveIndex;
  const label = HOST_CHARACTER + runOf(HOST_CHARACTER, hints);
  // In lower case, with one `www.` at most, and not local. `scan` sees to it that it is no address.
  const host = `(?:www\\.)?(?!www\\.)${label}(?:\\.(?!0x|localhost)${label})+`;
  // In the spelling of every preset, and with no segment that is empty, but for a last one, or starts with a dot.
  const path = `(?:(?:/(?![./])|%(?:20|${HIGH_BYTE}))${runOf(KEY_PATH_CHARACTER, hints)})*`;
  const pathOfNoForm = `(?:${starts.map((start) => `(?!${escapeForRegExp(start)})`).join("")}${path})?`;
  return new RegExp(`(?:https?://)?${host}(?!%)${pathOfNoForm}`, "y");
}
