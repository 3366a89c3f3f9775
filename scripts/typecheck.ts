// Type-checks each part against the globals of the runtime that it runs in.
import { globSync } from "node:fs";
import { tsc } from "./build/types.ts";

for (const project of globSync(["tsconfig.json", "{src,udf,worker}/**/tsconfig.json"])) {
  try {
    tsc(project);
    console.log(`ok   ${project}`);
  } catch {
    console.log(`FAIL ${project}`);
    process.exitCode = 1;
  }
}
