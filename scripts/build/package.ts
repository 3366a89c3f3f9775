import { chmodSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build, type Plugin } from "esbuild";

const SHARED: BuildOptions = {
  bundle: true,
  format: "esm",
  packages: "external",
  // Inlines the named character codes, which the scanners compare against in their inner loops.
  minifySyntax: true,
  logLevel: "warning",
};
const LIBRARY: BuildOptions = { ...SHARED, outdir: "dist", platform: "neutral", target: "es2020" };

/** Makes a subpath take `UrlError` from the main entry, so that `instanceof` holds across them. */
export const oneUrlError: Plugin = {
  name: "one-url-error",
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/url-error\.ts$/ }, () => ({ path: "samelink", external: true, sideEffects: false })),
};

const existing = (entries: [string, string][]): Record<string, string> =>
  Object.fromEntries(entries.filter(([, path]) => existsSync(path)));

const CLI: BuildOptions = { ...SHARED, outdir: "dist/cli", platform: "node", target: "node20" };

const otherCommandsApart: Plugin = {
  name: "other-commands-apart",
  setup(bundler): void {
    bundler.onResolve({ filter: /other-commands\.ts$/ }, () => ({ path: "./other-commands.mjs", external: true }));
  },
};

/** Bundles the library's entry points and the CLI. Few files make for a quick start on Node. */
export async function buildPackage(): Promise<void> {
  for (const folder of ["dist/cli", "dist/checks"]) rmSync(folder, { recursive: true, force: true });
  const adapters = existsSync("src/compat") ? readdirSync("src/compat") : [];
  await Promise.all([
    build({ ...LIBRARY, entryPoints: ["src/index.ts"] }),
    build({
      ...LIBRARY,
      plugins: [oneUrlError],
      entryPoints: existing([
        ["sign", "src/sign/index.ts"],
        ...adapters.map((name): [string, string] => [`compat/${name}`, `src/compat/${name}/index.ts`]),
      ]),
    }),
    // The MIME tables get a file of their own, because a bundler can drop a file but not that package's import.
    build({
      ...LIBRARY,
      plugins: [oneUrlError],
      entryPoints: existing([
        ["checks", "src/checks/index.ts"],
        ["checks/file-extension", "src/checks/file-extension.ts"],
      ]),
      splitting: true,
      chunkNames: "checks/[name]-[hash]",
    }),
    // One CommonJS file, because Node starts that fastest, and scripts call the CLI once for each link.
    build({
      ...CLI,
      entryPoints: ["cli/main.ts"],
      format: "cjs",
      plugins: [otherCommandsApart],
    }),
    // Splitting gives each of the other commands its own file, so that none pays for another's start-up.
    build({ ...CLI, entryPoints: ["cli/other-commands.ts"], outExtension: { ".js": ".mjs" }, splitting: true }),
  ]);
  writeFileSync("dist/cli/package.json", '{ "type": "commonjs" }\n');
  chmodSync("dist/cli/main.js", 0o755);
}
