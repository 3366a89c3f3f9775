// People store keys, so a released edition never changes. If a bug fix must change a result, raise REVISION,
// mend those rows alone, and list the fix in the changelog.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createNormalizer, urlDetails } from "../../src/index.ts";

const rows = readFileSync(new URL("fixtures/edition-2026.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

function resultOf(normalize, link) {
  try {
    return normalize(link);
  } catch (error) {
    return { error: error.code };
  }
}

test.each([
  ["key", 1, {}],
  ["link", 2, { edition: "2026" }],
  ["safe", 3, { edition: "2026" }],
])("the results of %s are those of edition 2026", (preset, column, options) => {
  const { normalize } = createNormalizer({ preset, ...options });
  expect(rows.length).toBeGreaterThan(3000);
  expect(rows.map(([link]) => [link, resultOf(normalize, link)])).toEqual(rows.map((row) => [row[0], row[column]]));
});

// No sample of links can notice that a name or a suffix was added.
test("the lists and tables are those of edition 2026", async () => {
  const digests = {};
  const files =
    "generated/icann-suffixes generated/private-suffixes generated/unicode rules/hosts rules/same-pages rules/site-params rules/trackers rules/wrappers";
  for (const file of files.split(" ")) {
    const data = Object.entries(await import(/* @vite-ignore */ `../../src/${file}.ts`)).sort(([a], [b]) =>
      a < b ? -1 : 1,
    );
    const text = JSON.stringify(data, (_, value) => (value instanceof RegExp ? String(value) : value));
    digests[file] = createHash("sha256").update(text).digest("hex").slice(0, 16);
  }
  expect(digests).toMatchInlineSnapshot();
});

test("hashes stay as they are", () => {
  expect(urlDetails("http://blog.example.co.uk/page?b=2&a=1")).toMatchInlineSnapshot();
});
