// Gives each byte one spelling. Escapes are handled as bytes, so ones that are not UTF-8 survive.
import { escapeByte } from "../parse/percent.ts";

/** Which bytes are written plain when they come escaped, and which of the odd ones stay plain when they come so. */
export type Spelling = [decoded: RegExp, tolerated?: RegExp];

export const KEY_PATH: Spelling = [/[\w!$&-*,.:=@~-]/];
export const KEY_QUERY: Spelling = [/[\w!$'-*,-:@~]/];
export const KEY_ROUTE: Spelling = [/[\w!$'-*,.:@~-]/, /\?/];
/** RFC 3986, section 6.2.2. */
export const SAFE: Spelling = [/[\w.~-]/, /[^%]/];
/** Decodes one layer. Bytes beyond ASCII stay escaped, which is how the parser would write them again. */
export const DECODED: Spelling = [/[\0-\x7f]/, /./];

/** An escape that may need work, or an odd byte: one that a key's path or query never holds plain. */
const ESCAPE_OR_ODD = /%(?![89A-F][\dA-F])([\dA-Fa-f]{2})?|[^\w!$-;=@~]/g;

/** Rewrites ASCII text in a spelling. */
export function respell(text: string, [decoded, tolerated]: Spelling): string {
  return text.replace(ESCAPE_OR_ODD, (found, hex?: string) => {
    if (!hex) return tolerated?.test(found) ? found : escapeByte(found.charCodeAt(0));
    const character = String.fromCharCode(Number.parseInt(hex, 16));
    return decoded.test(character) ? character : found.toUpperCase();
  });
}

/** Lower-cases ASCII text, but for the hex digits of its escapes. */
export function lowerCase(text: string): string {
  return text.replace(/(%[\da-f]{2})|[a-z]+/gi, (letters, escaped) => escaped ?? letters.toLowerCase());
}
