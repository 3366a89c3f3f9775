// Bundles the built package as a user's bundler would.
import { createHash } from "node:crypto";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { expect, onTestFinished, test } from "vitest";
import * as checks from "../../src/checks/index.ts";

async function bundle(contents: string, format: "esm" | "iife" = "esm") {
  const stdin = { contents, resolveDir: process.cwd() };
  const { outputFiles } = await build({ stdin, format, bundle: true, minify: true, platform: "browser", write: false });
  return outputFiles[0].text;
}

/** Text that shows that a bundle holds one of the heavy parts, and the exports that may hold it. */
const HEAVY_PARTS = [
  ["application/pdf", /^determineFileExtension$/],
  ["hokkaido", /^(extractDomain|extractTld|urlMatchesDomain)$/],
  ["blake2s256", /Hash$|^hashAvailable$/],
  ["NFKD", /Url$|^url|^extract|Extension$|^is(Loopback|Private|LinkLocal|PotentialSsrfTarget)$/],
] as const;

test.each(Object.keys(checks))("%s brings only the heavy parts that it needs", async (name) => {
  const code = await bundle(`export { ${name} } from "samelink/checks";`);
  expect(HEAVY_PARTS.map(([mark]) => code.includes(mark))).toEqual(HEAVY_PARTS.map(([, users]) => users.test(name)));
});

test("a small check makes a small bundle", async () => {
  expect((await bundle('export { isPort } from "samelink/checks";')).length).toBeLessThan(1000);
});

test("the main entry holds no adapter", async () => {
  const code = await bundle('export * from "samelink";');
  expect(code).not.toMatch(/InvalidUrlError|_escaped_fragment_|removeQueryParameters|removeEmptyHash/);
});

test("what SQL functions use runs without host globals", async () => {
  const code = await bundle(
    `import { isPotentialSsrfTarget, isShortenedUrl } from "samelink/checks";
    import { tkNormalize } from "samelink/compat/tk-normalizer";
    report([isPotentialSsrfTarget("http://１０.1/"), isShortenedUrl("bit.ly/a"), tkNormalize("a.example/%C3%A9").path]);`,
    "iife",
  );
  let results: unknown;
  runInNewContext(code, { Intl: undefined, report: (values) => (results = [...values]) });
  expect(results).toEqual([true, true, "/é"]);
});

test("every check loads in workerd, and hashes an upload there", async () => {
  const script = await bundle(`import * as checks from "samelink/checks";
    export default { async fetch(request) {
      const ofPath = await checks.calculateFileHash("a.txt").catch((error) => error.message);
      const hashes = [await checks.calculateFileHash(request.body), checks.calculateStringHash("abc")];
      return Response.json({ names: Object.keys(checks).length, hashes, ofPath });
    } };`);
  const worker = new Miniflare(
    convertV4MiniflareOptions({ script, modules: true, compatibilityDate: "2025-01-01", cf: false }),
  );
  onTestFinished(() => worker.dispose());
  const response = await fetch(await worker.ready, { method: "POST", body: "abc" });
  const hash = createHash("sha256").update("abc").digest("hex");
  expect(await response.json()).toEqual({
    names: Object.keys(checks).length,
    hashes: [hash, hash],
    ofPath: expect.stringContaining("Pass a Blob or a stream"),
  });
});
