// Fuzzes the engine and the adapters: `npm run fuzz -- [COUNT] [SEED]`.
import { fuzz } from "./fuzz/fuzzer.ts";

const MAX_REPORTS = 20;
const [count = 100_000, seed = Date.now() % 1e9] = process.argv.slice(2).map(Number);

let faults = 0;
for (const report of fuzz(seed, count)) {
  console.log(report);
  if (++faults === MAX_REPORTS) break;
}
console.log(faults === 0 ? `No fault in ${count} inputs (seed ${seed}).` : `Found faults with seed ${seed}.`);
process.exitCode = faults === 0 ? 0 : 1;
