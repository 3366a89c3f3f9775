import { getHeapStatistics } from "node:v8";
import { CliError } from "./errors.ts";
import { plural } from "./terminal.ts";

/** A copy of `text` that shares no memory. V8 keeps a whole chunk of input alive for as long as any slice of it is. */
export function detach(text: string): string {
  return text.length < 2 ? text : [text.slice(0, 1), text.slice(1)].join("");
}

/** V8 refuses to grow a Map or a Set past 2²⁴ entries. */
const MAX_ENTRIES = 16_000_000;
/** The part of the heap's limit that is for new objects only. */
const YOUNG_GENERATION = 48 * 2 ** 20;
/** The rest is room for a Map to double, and for the garbage collector to work in. */
const USABLE_SHARE = 0.7;

/** Stops with advice while there is still memory to stop in. Call it once a batch, with the largest Map's size. */
export function checkMemory(entries: number, alternative: string): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  const heapIsFull = used > Math.max(limit - YOUNG_GENERATION, limit / 4) * USABLE_SHARE;
  if (!heapIsFull && entries < MAX_ENTRIES) return;
  throw new CliError(
    `Stopped at ${plural(entries, "distinct key")}, before memory runs out. Nothing was written.\n` +
      `"samelink sql" works on disk, and has no such limit: ${alternative}`,
  );
}
