// Gives each byte one spelling. Escapes are handled as bytes, so ones that are not UTF-8 survive.
import { escapeByte } from "../parse/percent.ts";

const PERCENT = 0x25;
const ESCAPED = 0;
const PLAIN = 1;
const AS_IT_CAME = 2;

/** For each byte: whether it is written escaped, plain, or as it came. */
export type Spelling = Uint8Array;

function spelling(plain: RegExp, asItCame: RegExp): Spelling {
  const table = new Uint8Array(256);
  for (let byte = 0; byte < 128; byte++) {
    const character = String.fromCharCode(byte);
    table[byte] = asItCame.test(character) ? AS_IT_CAME : plain.test(character) ? PLAIN : ESCAPED;
  }
  return table;
}

const KEY_PLAIN = /[\w.~!$&'()*,=:@/-]/;

export const KEY_PATH = /* @__PURE__ */ spelling(KEY_PLAIN, /[/;+]/);
export const KEY_QUERY = /* @__PURE__ */ spelling(KEY_PLAIN, /[&;+=]/);
export const KEY_ROUTE = /* @__PURE__ */ spelling(KEY_PLAIN, /[/;+?&=]/);
/** RFC 3986, section 6.2.2. */
export const SAFE = /* @__PURE__ */ spelling(/[\w.~-]/, /[^\w.~%-]/);
/** Decodes one layer. Bytes beyond ASCII stay escaped, which is how the parser would write them again. */
export const DECODED = /* @__PURE__ */ spelling(/^/, /^$/);

/** The value of a hex digit, or a number that makes any byte built on it negative. */
function hexValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = code | 0x20;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : -0x100;
}

/** Rewrites ASCII text in a spelling. Returns the same string if nothing changes. */
export function respell(text: string, table: Spelling): string {
  let result = "";
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const byte =
      code === PERCENT && at + 2 < text.length
        ? hexValue(text.charCodeAt(at + 1)) * 16 + hexValue(text.charCodeAt(at + 2))
        : -1;
    if (byte >= 0) {
      result += text.slice(copied, at) + (table[byte] === PLAIN ? String.fromCharCode(byte) : escapeByte(byte));
      at += 2;
    } else if (table[code] === ESCAPED) {
      result += text.slice(copied, at) + escapeByte(code);
    } else {
      continue;
    }
    copied = at + 1;
  }
  return result + text.slice(copied);
}

/** Lower-cases ASCII text, but for the hex digits of its escapes. */
export function lowerCase(text: string): string {
  return text.replace(/(%[\da-f]{2})|[a-z]+/gi, (letters, escaped) => escaped ?? letters.toLowerCase());
}
