// Parameters' names. Two are the same in any letter case, after decoding.
import { C0_CONTROL_SET, percentEncode } from "../parse/percent.ts";
import { DECODED, respell } from "../parse/spelling.ts";

const EQUALS = 0x3d;
const PERCENT_SIGN = 0x25;
const PLUS = 0x2b;

export function isCapital(code: number): boolean {
  return code >= 0x41 && code <= 0x5a;
}

function fold(name: string): string {
  return name.replace(/\+/g, " ").toLowerCase();
}

/** As `list.split("&")`, which costs more than all the other steps for a short list. */
export function splitPairs(list: string): string[] {
  const pairs: string[] = [];
  let start = 0;
  for (let end = list.indexOf("&"); end >= 0; end = list.indexOf("&", start)) {
    pairs.push(list.slice(start, end));
    start = end + 1;
  }
  pairs.push(list.slice(start));
  return pairs;
}

/** The name of a pair that needs no decoding. Only a `NameTable` may take it, for it keeps its capitals. */
export function plainNameOf(pair: string): string {
  const equals = pair.indexOf("=");
  return equals < 0 ? pair : pair.slice(0, equals);
}

/** The name of a `name=value` pair, in the form that tables compare. */
export function nameOf(pair: string): string {
  let hasCapitals = false;
  let isEncoded = false;
  let end = 0;
  // One walk over a short name costs less than a search and a test.
  for (; end < pair.length; end++) {
    const code = pair.charCodeAt(end);
    if (code === EQUALS) break;
    if (isCapital(code)) hasCapitals = true;
    else if (code === PERCENT_SIGN || code === PLUS) isEncoded = true;
  }
  const name = pair.slice(0, end);
  if (isEncoded) return fold(respell(name, DECODED));
  return hasCapitals ? name.toLowerCase() : name;
}

/** As `nameOf(pair) === name`. Most pairs are turned away by their first letter. */
export function hasName(pair: string, name: string): boolean {
  const initial = pair.charCodeAt(0);
  return !(initial >= 0x61 && initial !== name.charCodeAt(0)) && nameOf(pair) === name;
}

/** A name from a rule or an option, in the same form. */
export function listedName(name: string): string {
  return fold(percentEncode(name, C0_CONTROL_SET));
}
