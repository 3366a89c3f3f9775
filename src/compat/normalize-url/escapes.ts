import { trim } from "../../parse/parser.ts";
import { percentEncode } from "../../parse/percent.ts";

export const ESCAPE = /%[\da-f]{2}/gi;
/** What normalize-url trims from the ends of a link. */
export const PADDING = /[\s\0- ]/;
/** A `%` that starts no escape, but stands before a hex digit or the escape of one. */
const NEARLY_AN_ESCAPE = /%(?![\da-f]{2})(?=[\da-f]|%(?:3\d|[46][1-6]))/gi;

export function upperCaseEscapes(text: string): string {
  return text.includes("%") ? text.replace(ESCAPE, (escaped) => escaped.toUpperCase()) : text;
}

/** Decodes the escapes of the characters that `plain` matches, and writes the others in upper case. */
export function decodeOnly(text: string, plain: RegExp): string {
  return text.replace(ESCAPE, (escaped) => {
    const character = String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
    return plain.test(character) ? character : escaped.toUpperCase();
  });
}

/** Decodes letters, digits and `-._~`, without letting the result spell a new escape. */
export function decodeUnreserved(text: string): string {
  return text.includes("%") ? decodeOnly(text.replace(NEARLY_AN_ESCAPE, "%25"), /[\w.~-]/) : text;
}

/** Escapes white space at the end, which would be trimmed if the result were normalized again. */
export function escapeTrailingSpace(text: string): string {
  const end = trim(`.${text}`, PADDING).length - 1;
  return end === text.length ? text : text.slice(0, end) + percentEncode(text.slice(end), /[\s\S]+/g);
}
