import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build, type Plugin } from "esbuild";

const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));

const OPTIONS: BuildOptions = {
  bundle: true,
  format: "esm",
  // regexpp is no dependency: `import` carries the fifth of it that is code, which keeps the install small.
  external: Object.keys({ ...dependencies, ...peerDependencies }),
  platform: "node",
  target: "node20",
  outdir: "dist/cli",
  minifySyntax: true,
  // Keeps the install small. Names stay and lines stay short, so a stack trace can still be read.
  minifyWhitespace: true,
  lineLimit: 160,
  logLevel: "warning",
};

const otherCommandsApart: Plugin = {
  name: "other-commands-apart",
  setup(bundler): void {
    bundler.onResolve({ filter: /other-commands\.ts$/ }, () => ({ path: "./other-commands.mjs", external: true }));
  },
};

export async function buildCli(): Promise<void> {
  rmSync("dist/cli", { recursive: true, force: true });
  await Promise.all([
    // One CommonJS file, because Node starts that fastest, and scripts call the CLI once for each link.
    build({ ...OPTIONS, entryPoints: ["cli/main.ts"], format: "cjs", plugins: [otherCommandsApart] }),
    // Splitting gives each of the other commands its own file, so that none pays for another's start-up.
    build({ ...OPTIONS, entryPoints: ["cli/other-commands.ts"], outExtension: { ".js": ".mjs" }, splitting: true }),
  ]);
  writeFileSync("dist/cli/package.json", '{ "type": "commonjs" }\n');
  chmodSync("dist/cli/main.js", 0o755);
}
