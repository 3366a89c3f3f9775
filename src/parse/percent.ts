// The percent-encode sets. Each matches a run of what it encodes.
// https://url.spec.whatwg.org/#percent-encoded-bytes
export const C0_CONTROL_SET = /[^ -~]+/g;
export const FRAGMENT_SET = /[^!#-;=?-_a-~]+/g;
export const QUERY_SET = /[^!$-;=?-~]+/g;
export const SPECIAL_QUERY_SET = /[^!$-&(-;=?-~]+/g;
export const PATH_SET = /[^!$-;=@-\]_a-z|~]+/g;
export const USERINFO_SET = /[^\w!$-.~]+/g;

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
