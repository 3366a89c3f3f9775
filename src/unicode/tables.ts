// Reads the packed tables that `npm run generate` writes. Nothing is unpacked until a non-ASCII host needs it.

/** The character that stands for six zero bits. */
export const FIRST_DIGIT = 40;

/**
 * Each character carries six bits. A number, never 0, is stored plus one, in binary, after a zero for each digit but
 * the first two (exponential Golomb coding). The many small ones take two bits or four.
 */
function unpackNumbers(packed: string): number[] {
  const bits = packed.replace(/./g, (digit) => (digit.charCodeAt(0) - FIRST_DIGIT).toString(2).padStart(6, "0"));
  const numbers: number[] = [];
  for (let start = 0, firstOne = bits.indexOf("1"); firstOne >= 0; firstOne = bits.indexOf("1", start)) {
    start = firstOne + (firstOne - start) + 2;
    numbers.push(Number.parseInt(bits.slice(firstOne, start), 2) - 1);
  }
  return numbers;
}

function unpackEdges(packed: string): number[] {
  let edge = -1;
  return unpackNumbers(packed).map((distance) => (edge += distance));
}

/** The test of a table of ranges, which lists the distances from each edge to the next. */
export function rangeTable(packed: string): (codePoint: number) => boolean {
  let edges: number[] | undefined;
  return (codePoint) => {
    edges ??= unpackEdges(packed);
    let low = 0;
    for (let high = edges.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((edges[middle] as number) <= codePoint) low = middle + 1;
      else high = middle;
    }
    return low % 2 === 1;
  };
}

/**
 * A table from characters to text. It lists pairs of steps: to the next source, plus one; and to its target, odd for
 * forward and even for back. A source that repeats has a target of several characters.
 */
export function unpackMappings(packed: string): Map<string, string> {
  const mappings = new Map<string, string>();
  const numbers = unpackNumbers(packed);
  for (let i = 0, source = 0, target = 0; i < numbers.length; ) {
    source += (numbers[i++] as number) - 1;
    const step = numbers[i++] as number;
    target += step % 2 ? (step + 1) / 2 : 1 - step / 2;
    const key = String.fromCodePoint(source);
    mappings.set(key, (mappings.get(key) ?? "") + String.fromCodePoint(target));
  }
  return mappings;
}

/** The look-up of such a table. */
export function mappingTable(packed: string): (character: string) => string | undefined {
  let mappings: Map<string, string> | undefined;
  return (character) => {
    mappings ??= unpackMappings(packed);
    return mappings.get(character);
  };
}
