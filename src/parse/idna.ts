// UTS #46 with the flags that the URL standard sets: non-transitional, CheckBidi and CheckJoiners.
// https://www.unicode.org/reports/tr46/
import {
  BIDI_ARABIC_NUMBER,
  BIDI_EUROPEAN_NUMBER,
  BIDI_NEUTRAL,
  BIDI_NONSPACING_MARK,
  BIDI_RIGHT_TO_LEFT,
  DISALLOWED,
  IGNORED,
  JOINS_NEXT,
  JOINS_PREVIOUS,
  MARK,
  ODD_TRANSPARENCY,
  VIRAMA,
} from "../generated/unicode.ts";
import { codePointsOf, decodePunycode, encodePunycode, NON_ASCII } from "./punycode.ts";
import { has, storedMapping } from "./unicode.ts";

/** Punycode and NFC take quadratic time, so a longer label is refused. DNS carries no more than 63 bytes. */
const MAX_LABEL_LENGTH = 1000;
const ZERO_WIDTH_NON_JOINER = 0x200c;
const ZERO_WIDTH_JOINER = 0x200d;

/** Section 4, step 1. The result still needs NFC. */
function mapCharacter(character: string): string {
  const codePoint = character.codePointAt(0) as number;
  // No host may hold a space, so the host parser refuses this one.
  if (has(DISALLOWED, codePoint)) return " ";
  if (has(IGNORED, codePoint)) return "";
  return (
    storedMapping(character) ??
    Array.from(character.normalize("NFKD").toLowerCase(), (part) => storedMapping(part) ?? part).join("")
  );
}

function map(text: string): string {
  return text.replace(/[^\0-@[-\x7f]/gu, mapCharacter);
}

/** Letters join across non-spacing marks, with few exceptions. */
function isTransparent(point: number): boolean {
  return (bidiClass(point) === "M") !== has(ODD_TRANSPARENCY, point);
}

/** The ContextJ rules, https://www.rfc-editor.org/rfc/rfc5892#appendix-A.1 */
function joinersAreValid(points: number[]): boolean {
  const joins = (table: string, from: number, step: number): boolean => {
    let at = from + step;
    while (isTransparent(points[at] ?? 0)) at += step;
    return has(table, points[at] ?? 0);
  };
  return points.every(
    (point, at) =>
      (point !== ZERO_WIDTH_NON_JOINER && point !== ZERO_WIDTH_JOINER) ||
      has(VIRAMA, points[at - 1] ?? 0) ||
      (point === ZERO_WIDTH_NON_JOINER && joins(JOINS_NEXT, at, -1) && joins(JOINS_PREVIOUS, at, 1)),
  );
}

/** One letter for a character's bidi class. */
function bidiClass(point: number): string {
  if (has(MARK, point)) return has(BIDI_NONSPACING_MARK, point) ? "M" : "L";
  if (has(BIDI_EUROPEAN_NUMBER, point)) return "E";
  if (has(BIDI_NEUTRAL, point)) return "N";
  if (has(BIDI_ARABIC_NUMBER, point)) return "A";
  return has(BIDI_RIGHT_TO_LEFT, point) ? "R" : "L";
}

/** The six rules of https://www.rfc-editor.org/rfc/rfc5893#section-2, over a label's classes. */
const BIDI_RULE = /^(?:L(?:[LENM]*[LE])?M*|R(?:[RENM]*[RE]|[RANM]*[RA])?M*)?$/;

/** Section 4, steps 2 and 4, and the checks of section 4.1 that look at one label. Null if it fails. */
export function toUnicodeLabel(mapped: string): string | null {
  const isPunycode = mapped.startsWith("xn--");
  if (!isPunycode && !NON_ASCII.test(mapped)) return mapped;
  if (mapped.length > MAX_LABEL_LENGTH) return null;
  const label = isPunycode ? decodePunycode(mapped.slice(4)) : mapped.normalize("NFC");
  if (!label || label.startsWith("xn--")) return null;
  if (isPunycode && (!NON_ASCII.test(label) || map(label).normalize("NFC") !== label)) return null;
  const points = codePointsOf(label);
  return !has(MARK, points[0] as number) && joinersAreValid(points) ? label : null;
}

/** Section 4.2. Null if the domain is not valid. */
export function toAscii(domain: string): string | null {
  const labels = map(domain).split(".").map(toUnicodeLabel);
  if (!labels.every((label) => label !== null)) return null;
  const classes = labels.map((label) => codePointsOf(label).map(bidiClass).join(""));
  if (/[RA]/.test(classes.join("")) && !classes.every((label) => BIDI_RULE.test(label))) return null;
  return labels.map((label) => (NON_ASCII.test(label) ? `xn--${encodePunycode(label)}` : label)).join(".");
}
