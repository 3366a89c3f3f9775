// Reads the packed tables of generated/unicode.ts. Nothing is unpacked until a non-ASCII host needs it.
import { MAPPINGS } from "../generated/unicode.ts";

/** A number is any lower-case letters (base 26, the high digits), then one of `(` to `[` (base 52). */
function unpack(packed: string): number[] {
  const numbers: number[] = [];
  let high = 0;
  for (let i = 0; i < packed.length; i++) {
    const code = packed.charCodeAt(i);
    if (code >= 97) {
      high = high * 26 + code - 97;
    } else {
      numbers.push(high * 52 + code - 40);
      high = 0;
    }
  }
  return numbers;
}

const edgesByTable = new Map<string, number[]>();

/** Whether a table of ranges holds a code point. A table lists the distances from each edge to the next. */
export function has(table: string, codePoint: number): boolean {
  let edges = edgesByTable.get(table);
  if (!edges) {
    let edge = 0;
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
    // A run is: the gap since the last run, its length, the length of its first target, and that target.
    for (let source = 0; numbers.length > 0; ) {
      const [gap, length, targetLength] = numbers.splice(0, 3) as [number, number, number];
      const target = numbers.splice(0, targetLength);
      source += gap;
      for (let i = 0; i < length; i++) {
        mappings.set(String.fromCodePoint(source++), String.fromCodePoint(...target.map((point) => point + i)));
      }
    }
  }
  return mappings.get(character);
}
