// Whole processes, start-up included, as a shell user sees them.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Corpus } from "../../scripts/corpus.ts";
import { CLI, inScratchFolder, runNode } from "../cli-process.ts";
import type { Report } from "../main.ts";

const LONG_LIST = 1_000_000;

const IMPORTS = `
import { createInterface } from "node:readline";
import normalizeUrl from ${JSON.stringify(import.meta.resolve("normalize-url"))};
const lines = createInterface({ input: process.stdin, crlfDelay: Infinity });
const keyOf = (line) => { try { return normalizeUrl(line); } catch { return ""; } };
`;

/** Scripts that call normalize-url for each line: as most people would write one, and at its best. */
const PEERS = {
  "printing each line": `${IMPORTS} for await (const line of lines) console.log(keyOf(line));`,
  "writing in batches": `${IMPORTS}
    let output = "";
    const flush = () => { process.stdout.write(output); output = ""; };
    lines.on("line", (line) => { if ((output += keyOf(line) + "\\n").length > 65536) flush(); }).on("close", flush);`,
};

/** The best time of each command, taken in turns so that a busy machine slows all alike. */
function bestTimes(rounds: number, commands: string[][], inputPath?: string): number[] {
  let best = commands.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    best = commands.map((command, i) => Math.min(best[i] ?? Infinity, runNode(command, inputPath).milliseconds));
  }
  return best;
}

function streaming(corpora: Corpus[], folder: string): Report {
  const peers = Object.values(PEERS).map((script, i) => {
    const path = join(folder, `peer-${i}.mjs`);
    writeFileSync(path, script);
    return [path];
  });
  const all = corpora.flatMap(({ links }) => links);
  // The CLI keeps nothing from line to line, so it gains nothing from the repeats.
  const long = Array.from({ length: LONG_LIST }, (_, i) => all[i % all.length]);
  const rows = [all, long].map((links) => {
    const path = join(folder, "links.txt");
    writeFileSync(path, `${links.join("\n")}\n`);
    const [own = 0, ...others] = bestTimes(links === long ? 2 : 3, [[CLI], ...peers], path);
    const compared = others.map((time) => `${time.toFixed(0)} ms (${(time / own).toFixed(1)}×)`);
    return [links.length.toLocaleString("en"), `${own.toFixed(0)} ms`, ...compared];
  });
  const columns = ["lines", "samelink", ...Object.keys(PEERS).map((name) => `normalize-url, ${name}`)];
  return { title: "samelink < links.txt", columns, rows };
}

function startUp(): Report {
  const [own = 0, bare = 0] = bestTimes(25, [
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
