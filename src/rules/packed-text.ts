// The library carries its editions as packed JSON, which takes a third of the room. Where the text repeats itself, the
// packed text has a copy: how long it is, and how far back it starts. A capital letter begins each, and gives its form.

/** `A` to `F` give a length from 3 on. One digit follows for the distance. */
export const NEAR = 0x41;
export const SHORTEST_NEAR = 3;
/** `G` to `U` give a length from 4 on. Two digits follow for the distance. */
export const MIDDLE = 0x47;
export const SHORTEST_MIDDLE = 4;
/** `V` to `Z` are the first digit of the distance. Its other two follow, and then one for the length. */
export const FAR = 0x56;
export const AFTER_CAPITALS = 0x5b;

/** The digits run from `(` to `~`. */
export const ZERO = 0x28;
export const DIGITS = 87;
/** `~` stands before a capital letter, or another `~`, that is meant as it is. */
const ESCAPE = 0x7e;

/** The longest copy has four characters, and stands for 86. */
const MOST_GROWTH = 22;
/** Few enough for the arguments of one call in any runtime. */
const STRETCH = 8192;

export function unpackText(packed: string): string {
  const codes = new Uint16Array(packed.length * MOST_GROWTH);
  let end = 0;
  for (let at = 0; at < packed.length; ) {
    const code = packed.charCodeAt(at++);
    if (code < NEAR || code >= AFTER_CAPITALS) {
      codes[end++] = code === ESCAPE ? packed.charCodeAt(at++) : code;
      continue;
    }
    let distance = packed.charCodeAt(at++) - ZERO;
    let length = code - NEAR + SHORTEST_NEAR;
    if (code >= MIDDLE) {
      distance = distance * DIGITS + packed.charCodeAt(at++) - ZERO;
      length = code - MIDDLE + SHORTEST_MIDDLE;
    }
    if (code >= FAR) {
      distance += (code - FAR) * DIGITS ** 2;
      length = packed.charCodeAt(at++) - ZERO;
    }
    codes.copyWithin(end, end - distance, end - distance + length);
    end += length;
  }

  let text = "";
  for (let at = 0; at < end; at += STRETCH) {
    text += Reflect.apply(String.fromCharCode, null, codes.subarray(at, Math.min(end, at + STRETCH)));
  }
  return text;
}
