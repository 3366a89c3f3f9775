import { escapeByte, percentEncode } from "../../parse/percent.ts";
import { percentDecode } from "../../parse/utf8.ts";

/** The standard's sets never hold these, so the engine leaves them plain. */
const MARKS = /[!()*]/g;

/** Percent-encodes what `set` matches, which must include `!()*`. */
export function encodeWithMarks(text: string, set: RegExp): string {
  if (text.search(set) < 0) return text;
  return percentEncode(text, set).replace(MARKS, (mark) => escapeByte(mark.charCodeAt(0)));
}

/** Decodes a name or a value of a query as a form is decoded, where `+` is a space. */
export function formDecode(text: string): string {
  return percentDecode(text.includes("+") ? text.replace(/\+/g, " ") : text);
}

/** Removes any of `characters` from the end. A regular expression would take quadratic time. */
export function trimEnd(text: string, characters: string): string {
  let end = text.length;
  while (end > 0 && characters.includes(text[end - 1] as string)) end--;
  return text.slice(0, end);
}
