// Writes the module that wrangler.toml names as `main`. wrangler runs this before each `deploy` and `dev`.
import { mkdirSync, writeFileSync } from "node:fs";
import { reportFailure } from "../../cli/support/errors.ts";
import { bundleWorker } from "../build/worker.ts";
import { projectConfig } from "./project.ts";

try {
  const script = await bundleWorker(projectConfig());
  mkdirSync(".out/worker", { recursive: true });
  writeFileSync(".out/worker/index.js", script);
} catch (error) {
  process.exitCode = reportFailure(error);
}
