// Builds dist/. `--types` starts from an empty folder and adds the declarations, as a release needs.
import { existsSync, rmSync } from "node:fs";
import { buildPackage } from "./build/package.ts";
import { buildTypes } from "./build/types.ts";

const release = process.argv.includes("--types");
if (release) rmSync("dist", { recursive: true, force: true });

for (const step of ["udf", "worker"]) {
  if (existsSync(`scripts/build/${step}.ts`)) await (await import(`./build/${step}.ts`)).default();
}
await buildPackage();
if (release) buildTypes();
