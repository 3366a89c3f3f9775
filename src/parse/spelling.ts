// Gives each byte one spelling. Escapes are handled as bytes, so ones that are not UTF-8 survive.
import { escapeByte, inBrackets } from "./percent.ts";

export interface Spelling {
  /** Finds the next character that may need work. */
  found: RegExp;
  /** Matches the characters that are written plain. */
  plain: RegExp;
  /** How each byte is written, by its code. An entry is filled in when a link first needs it. */
  written: string[];
}

/** With letters and digits, these are the unreserved characters of RFC 3986. */
const UNRESERVED = "-._~";
/** What every part of a key writes plain. */
const KEY_PLAIN = `${UNRESERVED}!$'()*,:@`;
const PATH_PLAIN = `${KEY_PLAIN}&=`;
const QUERY_PLAIN = `${KEY_PLAIN}/`;
/** These can mean one thing plain and another escaped, so they stay as they came unless the part writes them plain. */
const DELIMITERS = "&+/;=";

/**
 * Patterns for one character that a key never respells. The delimiters `/`, `;`, `&` and `=` are left out where they
 * delimit, and so is the `'` that the parser escapes in a query.
 */
export const KEY_PATH_CHARACTER = `[\\w${/* @__PURE__ */ inBrackets(`${PATH_PLAIN}+`)}]`;
export const KEY_QUERY_CHARACTER = `[\\w${/* @__PURE__ */ inBrackets(`${QUERY_PLAIN}+`.replace("'", ""))}]`;
/** The digits of an escape that stays in every spelling: of a byte beyond ASCII, in upper case. */
export const HIGH_BYTE = "[89A-F][\\dA-F]";

const ESCAPE = `%(?!${HIGH_BYTE})`;
const SPACE = 0x20;
const PERCENT_SIGN = 0x25;

function spelling(found: string, plain: RegExp): Spelling {
  return { found: new RegExp(found, "g"), plain, written: new Array(0x100) };
}

function spellByte(byte: number, plain: RegExp): string {
  const character = String.fromCharCode(byte);
  return plain.test(character) ? character : escapeByte(byte);
}

/** Writes `plain` characters plain, leaves `either` as they came, and escapes all else. */
function keySpelling(plain: string, either: string): Spelling {
  return spelling(`${ESCAPE}|[^\\w%${inBrackets(plain + either)}]`, new RegExp(`[\\w${inBrackets(plain)}]`));
}

/** For the parts of a query, where a space is `+`. */
function formSpelling(plain: string): Spelling {
  const form = keySpelling(plain, DELIMITERS);
  form.written[SPACE] = "+";
  return form;
}

export const KEY_PATH = /* @__PURE__ */ keySpelling(PATH_PLAIN, DELIMITERS);
export const KEY_NAME = /* @__PURE__ */ formSpelling(QUERY_PLAIN);
export const KEY_VALUE = /* @__PURE__ */ formSpelling(`${QUERY_PLAIN}=`);
export const KEY_ROUTE = /* @__PURE__ */ keySpelling(KEY_PLAIN, `${DELIMITERS}?`);
/** RFC 3986, section 6.2.2. It touches no plain character. */
export const SAFE = /* @__PURE__ */ spelling(ESCAPE, /[\w.~-]/);
/** Decodes one layer. Bytes beyond ASCII stay escaped, which is how the parser would write them again. */
export const DECODED = /* @__PURE__ */ spelling(ESCAPE, /[\0-\x7f]/);

/** So far below zero that a byte with this digit is too. */
const NO_DIGIT = -0x100;

function hexDigit(text: string, at: number): number {
  const code = at < text.length ? text.charCodeAt(at) : 0;
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lower = code | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x61 + 10 : NO_DIGIT;
}

/** Rewrites ASCII text in a spelling. A loop, since `replace` with a function takes several times as long. */
export function respell(text: string, { found, plain, written }: Spelling): string {
  let done = "";
  let from = 0;
  found.lastIndex = 0;
  while (found.test(text)) {
    const at = found.lastIndex - 1;
    const code = text.charCodeAt(at);
    const escaped = code === PERCENT_SIGN ? hexDigit(text, at + 1) * 16 + hexDigit(text, at + 2) : NO_DIGIT;
    const byte = escaped >= 0 ? escaped : code;
    written[byte] ??= spellByte(byte, plain);
    done += text.slice(from, at) + written[byte];
    from = found.lastIndex = escaped >= 0 ? at + 3 : at + 1;
  }
  return from === 0 ? text : done + text.slice(from);
}

/** Lower-cases ASCII text, but for the hex digits of its escapes. */
export function lowerCase(text: string): string {
  if (!text.includes("%")) return text.toLowerCase();
  return text.replace(/(%[\da-f]{2})|[a-z]+/gi, (letters, escaped) => escaped ?? letters.toLowerCase());
}
