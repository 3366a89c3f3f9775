import type { Archive } from "./archive.ts";

/** How a cell's number is written: as a date, as a length of time, padded with zeros to a width, or as it is. */
export type NumberStyle = "date" | "duration" | number;

const DAY_SECONDS = 86_400;
/** Days from each of Excel's two epochs to 1970-01-01. */
const EPOCH_1900 = 25_569;
const EPOCH_1904 = 24_107;

function styleOf(id: number, code: string | undefined): NumberStyle {
  if (code === undefined) {
    if (id === 46) return "duration";
    // The built-in date formats of ECMA-376 part 1, section 18.8.30, with those of East Asian versions.
    const isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
    return isDate ? "date" : 0;
  }
  if (/^0+$/.test(code)) return code.length;
  if (/\[(h+|m+|s+)\]/i.test(code)) return "duration";
  return /[ymdhs]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "")) ? "date" : 0;
}

/** The number style of each cell style, by its index. */
export async function readNumberStyles(archive: Archive, path: string): Promise<NumberStyle[]> {
  const codes = new Map<number, string | undefined>();
  const styles: NumberStyle[] = [];
  let list = "";
  await archive.read(path, {
    open(tag, { numFmtId, formatCode }) {
      const id = Number(numFmtId);
      if (tag === "numFmts" || tag === "cellXfs") list = tag;
      else if (tag === "numFmt" && list === "numFmts") codes.set(id, formatCode);
      else if (tag === "xf" && list === "cellXfs") styles.push(styleOf(id, codes.get(id)));
    },
    close(tag) {
      if (tag === list) list = "";
    },
  });
  return styles;
}

function durationText(seconds: number): string {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}

function dateText(days: number, from1904: boolean): string {
  // Excel counts a 29 February 1900 that never was.
  const epoch = from1904 ? EPOCH_1904 : EPOCH_1900 - (days < 60 ? 1 : 0);
  const iso = new Date(Math.round((days - epoch) * DAY_SECONDS * 1000)).toISOString();
  return iso.replace(/(T00:00:00)?\.000Z$|Z$/, "").replace("T", " ");
}

/** A stored number as text, and whether that text is still a number. Dates become ISO 8601. */
export function numberText(stored: string, style: NumberStyle, from1904: boolean): { text: string; isNumber: boolean } {
  const number = Number(stored);
  if (!Number.isFinite(number)) return { text: stored, isNumber: false };
  // 2,958,465 is 31 December 9999, the last day that Excel knows.
  if (typeof style === "string" && number >= 0 && number < 2_958_466) {
    const isDuration = style === "duration" || number < 1;
    return {
      text: isDuration ? durationText(Math.round(number * DAY_SECONDS)) : dateText(number, from1904),
      isNumber: false,
    };
  }
  // Whole numbers keep every digit. Excel stores 1.1 as 1.1000000000000001, which is the same double.
  const text = /^-?(0|[1-9]\d*)$/.test(stored) ? stored : String(number);
  const padded = typeof style === "number" && /^\d+$/.test(text) ? text.padStart(style, "0") : text;
  return { text: padded, isNumber: padded === text };
}
