import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** Something to time on one link. It may throw on a bad link; the throw is part of its time. */
export type Runner = (link: string) => unknown;

const ROUNDS = 7;
/** A quick runner makes several passes in its turn, since one short pass is easily disturbed. */
const TURN_MS = 150;

setFlagsFromString("--expose-gc");
const collectGarbage: (options: { type: "minor" }) => void = runInNewContext("gc");

/** Keeps the results alive, so that the compiler cannot drop the work. */
export let sink = 0;

function timePass(run: Runner, links: string[]): number {
  // Two collections move the new links to the old generation. Otherwise the runner would be timed moving them.
  collectGarbage({ type: "minor" });
  collectGarbage({ type: "minor" });
  const start = performance.now();
  for (const link of links) {
    try {
      const result = run(link);
      // Reading a character makes V8 join a result that it has only built as a chain of parts.
      if (typeof result === "string") sink ^= result.charCodeAt(result.length >> 1);
    } catch {
      sink++;
    }
  }
  return ((performance.now() - start) * 1e6) / links.length;
}

/**
 * Nanoseconds per link for each runner: the best of several passes, taken in turns so that a busy machine
 * slows all alike. Every pass gets newly made strings, so nothing that V8 caches on a string carries over.
 */
export function race<Name extends string>(
  runners: Record<Name, Runner>,
  links: string[],
  turnMs = TURN_MS,
): Record<Name, number> {
  const json = JSON.stringify(links);
  const best = {} as Record<Name, number>;
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of Object.keys(runners) as Name[]) {
      const turnEnd = performance.now() + turnMs;
      do {
        best[name] = Math.min(best[name] ?? Infinity, timePass(runners[name], JSON.parse(json)));
      } while (performance.now() < turnEnd);
    }
  }
  return best;
}
