// UTS #46 with the flags that the URL standard sets: non-transitional, CheckBidi and CheckJoiners.
// https://www.unicode.org/reports/tr46/
import type { IDNA_TABLES } from "../generated/unicode.ts";
import { codePointsOf, decodePunycode, encodePunycode, NON_ASCII } from "./punycode.ts";
import { mappingTable, rangeTable } from "./tables.ts";

/** What the library asks of its runtime, and a SQL function works out from tables of its own. */
export interface Normalization {
  /** The character in NFKD, and then in lower case. */
  fold(character: string): string;
  toNfc(text: string): string;
}

export interface Idna {
  /** Section 4.2. Null if the domain is not valid. */
  toAscii(domain: string): string | null;
  /** Section 4, steps 2 and 4, and the checks of section 4.1 that look at one label. Null if it fails. */
  toUnicodeLabel(mapped: string): string | null;
}

/** Punycode and NFC take quadratic time, so a longer label is refused. DNS carries no more than 63 bytes. */
const MAX_LABEL_LENGTH = 1000;
const ZERO_WIDTH_NON_JOINER = 0x200c;
const ZERO_WIDTH_JOINER = 0x200d;
const JOINER = /\u200c|\u200d/;

/** The six rules of https://www.rfc-editor.org/rfc/rfc5893#section-2, over the letters that `bidiClass` gives. */
const BIDI_RULE = /^(?:L(?:[LENM]*[LE])?M*|R(?:[RENM]*[RE]|[RANM]*[RA])?M*)?$/;

export function createIdna(tables: typeof IDNA_TABLES, { fold, toNfc }: Normalization): Idna {
  const isDisallowed = rangeTable(tables.DISALLOWED);
  const isIgnored = rangeTable(tables.IGNORED);
  const isMark = rangeTable(tables.MARK);
  const isVirama = rangeTable(tables.VIRAMA);
  const hasOddTransparency = rangeTable(tables.ODD_TRANSPARENCY);
  const joinsNext = rangeTable(tables.JOINS_NEXT);
  const joinsPrevious = rangeTable(tables.JOINS_PREVIOUS);
  const isNonspacing = rangeTable(tables.BIDI_NONSPACING_MARK);
  const isEuropeanNumber = rangeTable(tables.BIDI_EUROPEAN_NUMBER);
  const isNeutral = rangeTable(tables.BIDI_NEUTRAL);
  const isArabicNumber = rangeTable(tables.BIDI_ARABIC_NUMBER);
  const isRightToLeft = rangeTable(tables.BIDI_RIGHT_TO_LEFT);
  /** What UTS #46 maps a character to, where `fold` would give something else. */
  const oddMapping = mappingTable(tables.MAPPINGS);

  function mapPoint(point: number): string {
    // No host may hold a space, so it stands for any character that is refused.
    if (isDisallowed(point)) return " ";
    if (isIgnored(point)) return "";
    const character = String.fromCodePoint(point);
    const odd = oddMapping(character);
    if (odd) return odd;
    const folded = fold(character);
    if (folded === character) return character;
    let mapped = "";
    for (const part of folded) mapped += oddMapping(part) ?? part;
    return mapped;
  }

  /** Section 4, step 1. The result still needs NFC. */
  function map(text: string): string {
    const known = new Map<number, string>();
    const remembered = (point: number): string | undefined =>
      known.get(point) ?? known.set(point, mapPoint(point)).get(point);
    return codePointsOf(text).map(remembered).join("");
  }

  /** One letter for a character's bidi class. */
  function bidiClass(point: number): string {
    if (isMark(point)) return isNonspacing(point) ? "M" : "L";
    if (isEuropeanNumber(point)) return "E";
    if (isNeutral(point)) return "N";
    if (isArabicNumber(point)) return "A";
    return isRightToLeft(point) ? "R" : "L";
  }

  /** Whether a label has a right-to-left letter or an Arabic digit. Two tables turn most characters away. */
  function isBidi(label: string): boolean {
    for (let at = 0; at < label.length; at++) {
      // The second half of a pair of surrogates is in neither table.
      const point = label.codePointAt(at) as number;
      if ((isRightToLeft(point) || isArabicNumber(point)) && "RA".includes(bidiClass(point))) return true;
    }
    return false;
  }

  function keepsBidiRule(label: string): boolean {
    let classes = "";
    for (const point of codePointsOf(label)) classes += bidiClass(point);
    return BIDI_RULE.test(classes);
  }

  /** Letters join across non-spacing marks, with few exceptions. */
  function isTransparent(point: number): boolean {
    return (bidiClass(point) === "M") !== hasOddTransparency(point);
  }

  /** The ContextJ rules, https://www.rfc-editor.org/rfc/rfc5892#appendix-A.1 */
  function joinersAreValid(points: number[]): boolean {
    const neighbour = (from: number, step: number): number => {
      let at = from + step;
      while (isTransparent(points[at] ?? 0)) at += step;
      return points[at] ?? 0;
    };
    return points.every(
      (point, at) =>
        (point !== ZERO_WIDTH_NON_JOINER && point !== ZERO_WIDTH_JOINER) ||
        isVirama(points[at - 1] ?? 0) ||
        (point === ZERO_WIDTH_NON_JOINER && joinsNext(neighbour(at, -1)) && joinsPrevious(neighbour(at, 1))),
    );
  }

  function toUnicodeLabel(mapped: string): string | null {
    const isPunycode = mapped.startsWith("xn--");
    if (!isPunycode && !NON_ASCII.test(mapped)) return mapped;
    if (mapped.length > MAX_LABEL_LENGTH) return null;
    const label = isPunycode ? decodePunycode(mapped.slice(4)) : toNfc(mapped);
    if (!label || label.startsWith("xn--")) return null;
    if (isPunycode && (!NON_ASCII.test(label) || toNfc(map(label)) !== label)) return null;
    if (isMark(label.codePointAt(0) as number)) return null;
    return !JOINER.test(label) || joinersAreValid(codePointsOf(label)) ? label : null;
  }

  function toAscii(domain: string): string | null {
    const mapped = map(domain);
    if (mapped.includes(" ")) return null;
    const labels = mapped.split(".").map(toUnicodeLabel);
    if (!labels.every((label) => label !== null)) return null;
    if (labels.some(isBidi) && !labels.every(keepsBidiRule)) return null;
    return labels.map((label) => (NON_ASCII.test(label) ? `xn--${encodePunycode(label)}` : label)).join(".");
  }

  return { toAscii, toUnicodeLabel };
}
