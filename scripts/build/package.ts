import { chmodSync, existsSync, readdirSync, rmSync } from "node:fs";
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
    // Splitting gives each command its own file, so that none pays for another's start-up.
    build({
      ...SHARED,
      entryPoints: ["cli/main.ts"],
      outdir: "dist/cli",
      platform: "node",
      target: "node20",
      splitting: true,
    }),
  ]);
  chmodSync("dist/cli/main.js", 0o755);
}
