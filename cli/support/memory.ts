import { getHeapSpaceStatistics, getHeapStatistics } from "node:v8";
import { CliError } from "./errors.ts";
import { plural } from "./terminal.ts";

/** A copy of `text` that shares no memory. V8 keeps a whole chunk of input alive for as long as any slice of it is. */
export function detach(text: string): string {
  return text.length < 2 ? text : [text.slice(0, 1), text.slice(1)].join("");
}

/** V8 refuses to grow a Map or a Set past 2²⁴ entries. */
const MAX_ENTRIES = 16_000_000;
/** The rest is room for a Map to double, and for the garbage collector to work in. */
const USABLE_SHARE = 0.7;

/** The room for objects that last. The heap's own limit includes that for new ones, which matters in a small heap. */
function oldSpaceLimit(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const megabytes = /.*--max[-_]old[-_]space[-_]size=(\d+)/.exec(flags)?.[1];
  return megabytes ? Number(megabytes) * 2 ** 20 : getHeapStatistics().heap_size_limit * 0.9;
}

/**
 * Stops with advice while there is still memory to stop in. Call it once a batch, with the largest Map's size. What is
 * held off the heap counts against the same limit.
 */
export function checkMemory(entries: number, alternative: string, bytesOffHeap = 0): void {
  const oldSpaces = getHeapSpaceStatistics().filter(({ space_name: name }) => !name.startsWith("new_"));
  const used = oldSpaces.reduce((sum, space) => sum + space.space_used_size, bytesOffHeap);
  if (used < oldSpaceLimit() * USABLE_SHARE && entries < MAX_ENTRIES) return;
  throw new CliError(
    `Stopped at ${plural(entries, "distinct key")}, before memory runs out. Nothing was written.\n` +
      `"samelink sql" works on disk, and has no such limit: ${alternative}`,
  );
}
