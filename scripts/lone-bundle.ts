import { buildSync } from "esbuild";

/** What a user's bundler makes of `import { NAME } from "samelink"`, minified. Needs the built package. */
export function loneBundle(name: string): string {
  const { outputFiles } = buildSync({
    stdin: { contents: `export { ${name} } from "samelink";`, resolveDir: "." },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0]?.text ?? "";
}
