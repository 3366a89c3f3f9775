// People store keys, so a released edition never changes. If a bug fix must change a result, raise its revision,
// mend those rows alone, and list the fix in the changelog.
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { editionData } from "../../src/editions.ts";
import { SHORTENERS } from "../../src/generated/shorteners.ts";
import { createNormalizer, urlDetails } from "../../src/index.ts";
import { EDITIONS } from "../../src/version.ts";
import { readJsonLines } from "../support/json-lines.ts";

/** Each row has a link, and then its results as a key, a link and safe. */
const snapshotOf = (edition) => readJsonLines(new URL(`fixtures/edition-${edition}.jsonl`, import.meta.url));

function resultOf(normalize, link) {
  try {
    return normalize(link);
  } catch (error) {
    return { error: error.code };
  }
}

test.each([
  ["key", "2026", 1, {}],
  ["link", "2026", 2, { edition: "2026" }],
  ["safe", "2026", 3, { edition: "2026" }],
  ["key", "2027", 1, { edition: "2027" }],
  ["link", "2027", 2, { edition: "2027" }],
  ["safe", "2027", 3, { edition: "2027" }],
])("the results of %s are those of edition %s", (preset, edition, column, options) => {
  const rows = snapshotOf(edition);
  const { normalize } = createNormalizer({ preset, ...options });
  expect(rows.length).toBeGreaterThan(2900);
  expect(rows.map(([link]) => [link, resultOf(normalize, link)])).toEqual(rows.map((row) => [row[0], row[column]]));
});

test.each([
  ["key", "https://www.google.com../url?q=https://a.com/x", "a.com/x"],
  ["link", "https://youtube.com../watch?v=abcdefghijk&si=1", "https://youtube.com../watch?v=abcdefghijk"],
  ["link", "https://youtube.com.../watch?v=abcdefghijk&si=1", "https://youtube.com.../watch?v=abcdefghijk&si=1"],
])(
  "under edition 2026, a site's rules reach over two trailing dots and no more: the %s of %s",
  (preset, link, result) => {
    expect(createNormalizer({ preset, edition: "2026" }).normalize(link)).toBe(result);
  },
);

const digestOf = (data) => createHash("sha256").update(JSON.stringify(data)).digest("hex").slice(0, 16);

// No sample of links can notice that a name or a suffix was added.
test("the lists and tables are those of each edition", async () => {
  const digests = {};
  const files = "generated/icann-suffixes generated/private-suffixes generated/unicode";
  for (const file of files.split(" ")) {
    const tables = await import(/* @vite-ignore */ `../../src/${file}.ts`);
    const data = Object.entries(tables.IDNA_TABLES ?? tables).sort(([a], [b]) => (a < b ? -1 : 1));
    digests[file] = digestOf(data);
  }
  for (const edition of EDITIONS) digests[`rules/${edition}`] = digestOf([editionData(edition), SHORTENERS[edition]]);
  expect(digests).toMatchInlineSnapshot(`
    {
      "generated/icann-suffixes": "ea4d5edb574bc0d6",
      "generated/private-suffixes": "8cc6d25b7074c62e",
      "generated/unicode": "85267001bac96c2c",
      "rules/2026": "789dd02307d9d658",
      "rules/2027": "0dd4a897d1990686",
    }
  `);
});

test("the fingerprints of edition 2027 stay as they are", () => {
  const fingerprintOf = (preset) => createNormalizer({ preset, edition: "2027" }).fingerprint;
  expect(["key", "link", "safe"].map(fingerprintOf)).toMatchInlineSnapshot(`
    [
      "0ce10ed6580c",
      "eade0ec670c6",
      "928597bd79c8",
    ]
  `);
});

test("hashes stay as they are", () => {
  expect(urlDetails("http://blog.example.co.uk/page?b=2&a=1")).toMatchInlineSnapshot(`
    {
      "host": "blog.example.co.uk",
      "normalizedUrl": "blog.example.co.uk/page?a=1&b=2",
      "normalizedUrlHash": "0c7658716d95f7262e1ffeefe139b0de67c628acd49ed11d77aad35c2b879cf2",
      "parentNormalizedUrl": "blog.example.co.uk",
      "parentNormalizedUrlHash": "8b57d15ce9e52ec7def5733eeebd9bfdb68b26cf0f28e1f0a1555a2acaa5c0ca",
      "path": "/page",
      "queryString": "a=1&b=2",
      "rootNormalizedUrl": "example.co.uk",
      "rootNormalizedUrlHash": "5238923365edca027a4f8c108d7f7cf45a76c9372e813d9c5b18f2a876c372ae",
    }
  `);
});
