// Writes the packed text that src/rules/packed-text.ts describes and reads: the library's editions, and a quick body's rules.
import {
  AFTER_CAPITALS,
  DIGITS,
  FAR,
  MIDDLE,
  NEAR,
  SHORTEST_MIDDLE,
  SHORTEST_NEAR,
  ZERO,
} from "../../src/rules/packed-text.ts";

interface Copy {
  length: number;
  distance: number;
}

export interface Packing {
  /** Limits the earlier places that are tried for each copy, which saves time and costs a little room. */
  tries?: number;
  /** What will be unpacked just before the text, and so can be copied from. */
  after?: string;
}

const LONGEST_COPY = DIGITS - 1;
const FARTHEST_COPY = (AFTER_CAPITALS - FAR) * DIGITS ** 2 - 1;

/** For each place in the text, the nearest earlier one that starts with the same few characters, or -1. */
function earlierPlaces(text: string): Int32Array {
  const latest = new Map<string, number>();
  return new Int32Array(text.length).map((_, at) => {
    const start = text.slice(at, at + SHORTEST_NEAR);
    const earlier = latest.get(start) ?? -1;
    latest.set(start, at);
    return earlier;
  });
}

/** The copies that could stand at a place, each longer and farther than the one before. None reaches into itself. */
function copiesAt(text: string, at: number, earlier: Int32Array, tries: number): Copy[] {
  const copies: Copy[] = [];
  let from = earlier[at] as number;
  for (let tried = 0; from >= 0 && at - from <= FARTHEST_COPY && tried < tries; tried++) {
    const limit = Math.min(LONGEST_COPY, at - from, text.length - at);
    let length = 0;
    while (length < limit && text.charCodeAt(from + length) === text.charCodeAt(at + length)) length++;
    if (length > (copies.at(-1)?.length ?? 0)) copies.push({ length, distance: at - from });
    from = earlier[from] as number;
  }
  return copies;
}

const writeCharacter = (character: string): string =>
  (character >= "A" && character <= "Z") || character === "~" ? `~${character}` : character;

/** The characters of the shortest form that can hold a copy: 2 for a near one, 3 for a middle one, or else 4. */
function sizeOf(length: number, distance: number): number {
  if (distance < DIGITS && NEAR + length - SHORTEST_NEAR < MIDDLE) return 2;
  return distance < DIGITS ** 2 && length >= SHORTEST_MIDDLE && MIDDLE + length - SHORTEST_MIDDLE < FAR ? 3 : 4;
}

function writeCopy({ length, distance }: Copy): string {
  const [low, high] = [ZERO + (distance % DIGITS), ZERO + (Math.floor(distance / DIGITS) % DIGITS)];
  const size = sizeOf(length, distance);
  if (size === 2) return String.fromCharCode(NEAR + length - SHORTEST_NEAR, low);
  if (size === 3) return String.fromCharCode(MIDDLE + length - SHORTEST_MIDDLE, high, low);
  return String.fromCharCode(FAR + Math.floor(distance / DIGITS ** 2), high, low, ZERO + length);
}

/** The shortest packed form of a text. It is found from the end, since a choice depends only on what follows it. */
export function packText(own: string, { tries = Infinity, after = "" }: Packing = {}): string {
  const text = after + own;
  const earlier = earlierPlaces(text);
  // For each place, the copy that is best there, if any is, and the packed size from there on.
  const best = new Array<Copy | undefined>(text.length).fill(undefined);
  const sizes = new Uint32Array(text.length + 1);
  for (let at = text.length - 1; at >= after.length; at--) {
    let smallest = writeCharacter(text[at] as string).length + (sizes[at + 1] as number);
    let length = SHORTEST_NEAR;
    for (const { length: longest, distance } of copiesAt(text, at, earlier, tries)) {
      for (; length <= longest; length++) {
        const size = sizeOf(length, distance) + (sizes[at + length] as number);
        if (size >= smallest) continue;
        smallest = size;
        best[at] = { length, distance };
      }
    }
    sizes[at] = smallest;
  }

  let packed = "";
  for (let at = after.length; at < text.length; at += best[at]?.length ?? 1) {
    const copy = best[at];
    packed += copy ? writeCopy(copy) : writeCharacter(text[at] as string);
  }
  return packed;
}
