import { chmodSync, existsSync, readdirSync, rmSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";

const SHARED: BuildOptions = {
  bundle: true,
  format: "esm",
  packages: "external",
  // Inlines the named character codes, which the scanners compare against in their inner loops.
  minifySyntax: true,
  logLevel: "warning",
};

const foldersIn = (path: string): string[] => (existsSync(path) ? readdirSync(path) : []);

/** Bundles the library's entry points and the CLI. Few files make for a quick start on Node. */
export async function buildPackage(): Promise<void> {
  const entryPoints: Record<string, string> = { index: "src/index.ts" };
  for (const name of ["checks", "sign"]) {
    if (existsSync(`src/${name}/index.ts`)) entryPoints[name] = `src/${name}/index.ts`;
  }
  for (const name of foldersIn("src/compat")) {
    if (existsSync(`src/compat/${name}/index.ts`)) entryPoints[`compat/${name}`] = `src/compat/${name}/index.ts`;
  }
  await build({ ...SHARED, entryPoints, outdir: "dist", platform: "neutral", target: "es2020" });

  if (!existsSync("cli/main.ts")) return;
  rmSync("dist/cli", { recursive: true, force: true });
  // Splitting gives each command its own file, so that none pays for another's start-up.
  await build({
    ...SHARED,
    entryPoints: ["cli/main.ts"],
    outdir: "dist/cli",
    platform: "node",
    target: "node20",
    splitting: true,
  });
  chmodSync("dist/cli/main.js", 0o755);
}
