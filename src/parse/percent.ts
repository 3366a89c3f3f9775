// The percent-encode sets, https://url.spec.whatwg.org/#percent-encoded-bytes. Each lists the printable characters
// that it encodes. All of them also encode the controls and everything beyond ASCII.
const FRAGMENT_CHARACTERS = ' "<>`';
const QUERY_CHARACTERS = ' "#<>';
const SPECIAL_QUERY_CHARACTERS = `${QUERY_CHARACTERS}'`;
const PATH_CHARACTERS = `${QUERY_CHARACTERS}?^\`{}`;
const USERINFO_CHARACTERS = `${PATH_CHARACTERS}/:;=@[\\]|`;

/** `characters` as they are written between the brackets of a regular expression. */
export function inBrackets(characters: string): string {
  return characters.replace(/[\\\]^-]/g, "\\$&");
}

function encodedIn(characters: string): string {
  return `\\0-\\x1f\\x7f-\\uffff${inBrackets(characters)}`;
}

/** Matches each run of what the set encodes. */
function encodeSet(characters: string): RegExp {
  return new RegExp(`[${encodedIn(characters)}]+`, "g");
}

export const C0_CONTROL_SET = /* @__PURE__ */ encodeSet("");
export const FRAGMENT_SET = /* @__PURE__ */ encodeSet(FRAGMENT_CHARACTERS);
export const QUERY_SET = /* @__PURE__ */ encodeSet(QUERY_CHARACTERS);
export const SPECIAL_QUERY_SET = /* @__PURE__ */ encodeSet(SPECIAL_QUERY_CHARACTERS);
export const PATH_SET = /* @__PURE__ */ encodeSet(PATH_CHARACTERS);
export const USERINFO_SET = /* @__PURE__ */ encodeSet(USERINFO_CHARACTERS);

function runWithout(...characters: string[]): string {
  return `[^${encodedIn(characters.join(""))}]*`;
}

/** Patterns for the parts of an http(s) URL that the parser leaves as they are. It reads `\` in a path as `/`. */
export const ENCODED_PATH = /* @__PURE__ */ runWithout(PATH_CHARACTERS, "\\");
export const ENCODED_QUERY = /* @__PURE__ */ runWithout(SPECIAL_QUERY_CHARACTERS);
export const ENCODED_FRAGMENT = /* @__PURE__ */ encodedFragmentWithout("");

export function encodedFragmentWithout(characters: string): string {
  return runWithout(FRAGMENT_CHARACTERS, characters);
}

const LONE_SURROGATE = /[\ud800-\udfff]/gu;

/** Replaces lone surrogates, which have no UTF-8 form, with U+FFFD. */
export function toWellFormed(text: string): string {
  return text.replace(LONE_SURROGATE, "\ufffd");
}

/** The escapes of the UTF-8 bytes of `text`, which must hold none of `A-Z a-z 0-9 -._~!()*`. */
function escapeRun(text: string): string {
  return encodeURIComponent(toWellFormed(text)).replace(/'/g, "%27");
}

/** https://url.spec.whatwg.org/#string-utf-8-percent-encode */
export function percentEncode(text: string, set: RegExp): string {
  // A search that finds nothing costs far less than a replace that finds nothing.
  return text.search(set) < 0 ? text : text.replace(set, escapeRun);
}

/** `%XX` for one byte. */
export function escapeByte(byte: number): string {
  return `%${(0x100 + byte).toString(16).slice(1).toUpperCase()}`;
}

/** Decodes escapes as UTF-8, or gives null if one is broken or the bytes are not UTF-8. */
export function strictDecode(text: string): string | null {
  try {
    return decodeURIComponent(text);
  } catch {
    return null;
  }
}
