// Runs the benchmarks on the built package: `npm run bench -- CORPUS_DIR [SUITE…]`.
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { readCorpora } from "../scripts/corpus.ts";
import { runSuites } from "../scripts/suites.ts";

/** What a suite measured: one table. */
export interface Report {
  title: string;
  columns: string[];
  rows: string[][];
}

function markdown({ title, columns, rows }: Report): string {
  const widths = columns.map((column, i) => Math.max(column.length, ...rows.map((row) => row[i]?.length ?? 0)));
  const line = (cells: string[]): string =>
    `| ${widths.map((width, i) => (cells[i] ?? "").padEnd(width)).join(" | ")} |`;
  return [`\n## ${title}\n`, ...[columns, widths.map((width) => "-".repeat(width)), ...rows].map(line)].join("\n");
}

const [corpusDir, ...only] = process.argv.slice(2).filter((argument) => !argument.startsWith("--"));
if (!corpusDir || !existsSync(corpusDir)) {
  console.error("Usage: npm run bench -- CORPUS_DIR [SUITE…]\nCORPUS_DIR holds .txt files with one link to a line.");
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for await (const reports of runSuites<Report[]>(new URL("suites/", import.meta.url), only, readCorpora(corpusDir))) {
  for (const report of reports) console.log(markdown(report));
}
