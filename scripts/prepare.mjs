// Builds dist/ when npm packs the package or installs it from git, on whatever Node the user has.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";

function run(...args) {
  // npm reads the standard output of `npm pack --json`, so ours goes to stderr.
  const { status } = spawnSync(process.execPath, args, { stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync("node_modules/esbuild")) {
  run(process.env.npm_execpath, "ci", "--global=false", "--include=dev", "--ignore-scripts", "--loglevel=error");
}

// Node 20 cannot run TypeScript, so the build script is compiled first.
const { buildSync } = await import("esbuild");
mkdirSync(".out", { recursive: true });
buildSync({
  entryPoints: ["scripts/build.ts"],
  outfile: ".out/build.mjs",
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
});
run(".out/build.mjs", "--types");
