// Gives each byte one spelling. Escapes are handled as bytes, so ones that are not UTF-8 survive.
import { escapeByte } from "../parse/percent.ts";

/** What may need work, with an escape's digits in its group; and the bytes that are written plain. */
export type Spelling = [found: RegExp, plain: RegExp];

// The escape of a byte beyond ASCII stays in every spelling, if it is in upper case already.
const ESCAPE = /%(?![89A-F][\dA-F])([\dA-Fa-f]{2})?/g;
const ESCAPE_OR_ODD = /%(?![89A-F][\dA-F])([\dA-Fa-f]{2})?|[^\w!$-;=@~]/g;
const ESCAPE_OR_ODD_IN_ROUTE = /%(?![89A-F][\dA-F])([\dA-Fa-f]{2})?|[^\w!$-;=?@~]/g;

export const KEY_PATH: Spelling = [ESCAPE_OR_ODD, /[\w!$&-*,.:=@~-]/];
export const KEY_QUERY: Spelling = [ESCAPE_OR_ODD, /[\w!$'-*,-:@~]/];
export const KEY_ROUTE: Spelling = [ESCAPE_OR_ODD_IN_ROUTE, /[\w!$'-*,.:@~-]/];
/** RFC 3986, section 6.2.2. */
export const SAFE: Spelling = [ESCAPE, /[\w.~-]/];
/** Decodes one layer. Bytes beyond ASCII stay escaped, which is how the parser would write them again. */
export const DECODED: Spelling = [ESCAPE, /[\0-\x7f]/];

/** Rewrites ASCII text in a spelling. */
export function respell(text: string, [found, plain]: Spelling): string {
  return text.replace(found, (match, hex?: string) => {
    const byte = hex ? Number.parseInt(hex, 16) : match.charCodeAt(0);
    const character = String.fromCharCode(byte);
    return plain.test(character) ? character : escapeByte(byte);
  });
}

/** Lower-cases ASCII text, but for the hex digits of its escapes. */
export function lowerCase(text: string): string {
  return text.replace(/(%[\da-f]{2})|[a-z]+/gi, (letters, escaped) => escaped ?? letters.toLowerCase());
}
