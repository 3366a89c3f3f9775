// Writes the module that wrangler.toml names as `main`. wrangler runs this before each `deploy` and `dev`.
import { mkdirSync, writeFileSync } from "node:fs";
import { reportFailure } from "../../cli/support/errors.ts";
import { bundleProjectWorker } from "./project.ts";

try {
  const script = await bundleProjectWorker();
  mkdirSync(".out/worker", { recursive: true });
  writeFileSync(".out/worker/index.js", script);
} catch (error) {
  process.exitCode = reportFailure(error);
}
