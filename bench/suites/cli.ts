// Whole processes, start-up included, as a shell user sees them.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Corpus } from "../../scripts/corpus.ts";
import { CLI, inScratchFolder, runNode } from "../cli-process.ts";
import type { Report } from "../main.ts";

const LONG_LIST = 1_000_000;

/** The script that someone would write with normalize-url, at its best: it writes in batches. */
const PEER_SCRIPT = `
import { createInterface } from "node:readline";
import normalizeUrl from ${JSON.stringify(import.meta.resolve("normalize-url"))};
let output = "";
createInterface({ input: process.stdin, crlfDelay: Infinity })
  .on("line", (line) => {
    try { output += normalizeUrl(line); } catch {}
    output += "\\n";
    if (output.length > 65536) { process.stdout.write(output); output = ""; }
  })
  .on("close", () => process.stdout.write(output));
`;

/** The best time of each command, taken in turns so that a busy machine slows all alike. */
function bestTimes(rounds: number, commands: [string[], string[]], inputPath?: string): [number, number] {
  const best: [number, number] = [Infinity, Infinity];
  for (let round = 0; round < rounds; round++) {
    for (const i of [0, 1] as const) best[i] = Math.min(best[i], runNode(commands[i], inputPath).milliseconds);
  }
  return best;
}

function streaming(corpora: Corpus[], folder: string): Report {
  const peer = join(folder, "peer.mjs");
  writeFileSync(peer, PEER_SCRIPT);
  const all = corpora.flatMap(({ links }) => links);
  // The CLI keeps nothing from line to line, so it gains nothing from the repeats.
  const long = Array.from({ length: LONG_LIST }, (_, i) => all[i % all.length]);
  const rows = [all, long].map((links) => {
    const path = join(folder, "links.txt");
    writeFileSync(path, `${links.join("\n")}\n`);
    const [own, other] = bestTimes(links === long ? 2 : 3, [[CLI], [peer]], path);
    return [
      links.length.toLocaleString("en"),
      `${own.toFixed(0)} ms`,
      `${other.toFixed(0)} ms`,
      `${(other / own).toFixed(1)}×`,
    ];
  });
  return {
    title: "samelink < links.txt",
    columns: ["lines", "samelink", "normalize-url script", "times as fast"],
    rows,
  };
}

function startUp(): Report {
  const [own, bare] = bestTimes(25, [
    [CLI, "https://www.example.com/a/?b=2&utm_source=x&a=1"],
    ["-e", "0"],
  ]);
  return {
    title: "One link from the command line",
    columns: ["samelink URL", "node -e 0", "ratio", "more"],
    rows: [
      [`${own.toFixed(1)} ms`, `${bare.toFixed(1)} ms`, `${(own / bare).toFixed(2)}×`, `${(own - bare).toFixed(1)} ms`],
    ],
  };
}

export default function cli(corpora: Corpus[]): Report[] {
  return [inScratchFolder((folder) => streaming(corpora, folder)), startUp()];
}
