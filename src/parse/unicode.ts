// Reads the packed tables of generated/unicode.ts. Nothing is unpacked until a non-ASCII host needs it.
import { MAPPINGS } from "../generated/unicode.ts";

/**
 * Each character from `(` on carries six bits. A number, never 0, is stored plus one, in binary, after a zero for
 * each digit but the first two (exponential Golomb coding). The many small ones take two bits or four.
 */
function unpack(packed: string): number[] {
  const bits = packed.replace(/./g, (character) => (character.charCodeAt(0) + 24).toString(2).slice(1));
  const numbers: number[] = [];
  for (let start = 0, first = bits.indexOf("1"); first >= 0; first = bits.indexOf("1", start)) {
    start = 2 * first - start + 2;
    numbers.push(Number(`0b${bits.slice(first, start)}`) - 1);
  }
  return numbers;
}

const edgesByTable = new Map<string, number[]>();

/** Whether a table of ranges holds a code point. A table lists the distances from each edge to the next. */
export function has(table: string, codePoint: number): boolean {
  let edges = edgesByTable.get(table);
  if (!edges) {
    let edge = -1;
    edges = unpack(table).map((distance) => (edge += distance));
    edgesByTable.set(table, edges);
  }
  let low = 0;
  for (let high = edges.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((edges[middle] as number) <= codePoint) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

let mappings: Map<string, string> | undefined;

/** What UTS #46 maps a character to, where NFKD and lower-casing would give something else. */
export function storedMapping(character: string): string | undefined {
  if (!mappings) {
    mappings = new Map();
    const numbers = unpack(MAPPINGS);
    // Pairs of steps: to the next source, plus one; and to its target, odd for forward and even for back.
    // A source that repeats has a target of several characters.
    for (let i = 0, source = 0, target = 0; i < numbers.length; ) {
      source += (numbers[i++] as number) - 1;
      const step = numbers[i++] as number;
      target += step % 2 ? (step + 1) / 2 : 1 - step / 2;
      const key = String.fromCodePoint(source);
      mappings.set(key, (mappings.get(key) ?? "") + String.fromCodePoint(target));
    }
  }
  return mappings.get(character);
}
