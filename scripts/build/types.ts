import { execFileSync } from "node:child_process";

/** Runs the TypeScript compiler on one project. Throws if it reports an error. */
export function tsc(project: string): void {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", project], { stdio: "inherit" });
}

/** Writes the declarations of everything that the package exports to dist/types. */
export function buildTypes(): void {
  tsc("tsconfig.build.json");
}
