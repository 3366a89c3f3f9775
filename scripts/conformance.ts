// Scores samelink on other people's test files: `npm run conformance -- DATA_DIR [SUITE…]`.
import { existsSync } from "node:fs";
import { runSuites } from "./suites.ts";

/** How many rows of one file pass, and how many must. */
export interface Score {
  name: string;
  total: number;
  required: number;
  /** One line for each row that fails. */
  failures: string[];
}

const SHOWN_FAILURES = 10;
const [dataDir, ...only] = process.argv.slice(2);
if (!dataDir || !existsSync(dataDir)) {
  console.error("Usage: npm run conformance -- DATA_DIR [SUITE…]\ndocs/testing.md says what DATA_DIR holds.");
  process.exit(2);
}

for await (const scores of runSuites<Score[]>(new URL("conformance/", import.meta.url), only, dataDir)) {
  for (const { name, total, required, failures } of scores) {
    const passed = total - failures.length;
    const ok = total > 0 && passed >= required;
    const percent = ((100 * passed) / total).toFixed(2);
    console.log(`${ok ? "ok  " : "FAIL"} ${name}: ${passed}/${total} (${percent}%, needs ${required})`);
    if (ok) continue;
    for (const failure of failures.slice(0, SHOWN_FAILURES)) console.log(`       ${failure}`);
    process.exitCode = 1;
  }
}
