// Large configs and a large edition, with no bucket.
import { hash } from "node:crypto";
import { describe, expect, test, vi } from "vitest";
import { editionData } from "../../src/editions.ts";
import { FIRST_EDITION, NEWEST_EDITION } from "../../src/version.ts";
import { caseInputs } from "../support/cases.ts";
import { build, pasted, WAREHOUSES } from "./support/build.ts";
import { LARGE_CONFIG, LARGE_CONFIG_LINKS, longConfig } from "./support/configs.ts";
import { oversized } from "./support/database.ts";
import { allDifferences } from "./support/expected.ts";
import { packed, quickShare } from "./support/packed.ts";

/** Names of 100 characters that packing cannot shorten. */
const unpackableNames = (length) => Array.from({ length }, (_, n) => `x${hash("sha512", `${n}`).slice(0, 100)}`);

vi.mock("../../src/generated/editions.ts", async (original) => {
  const { withLargeEdition } = await import("./support/large-edition.ts");
  return { PACKED_EDITIONS: withLargeEdition((await original()).PACKED_EDITIONS) };
});

const LINKS = [
  ...caseInputs,
  ...LARGE_CONFIG_LINKS,
  ...[0, 249].map((n) => `https://a.com/?id=1&Vendor_${n}_id=2#x?vendor_${n}_id=3`),
  "https://youtu.be.copy1.example/dQw4w9WgXcQ?si=1",
  "https://a.com/?id=1?a_long_name_999=1?a_long_name_0=1",
];

test("the edition here is five times the size of the first", () => {
  const [first, newest] = [FIRST_EDITION, NEWEST_EDITION].map((name) => JSON.stringify(editionData(name)).length);
  expect(newest / first).toBeGreaterThanOrEqual(5);
});

describe.each(WAREHOUSES)("%s", (target) => {
  test.each([
    ["the large config", LARGE_CONFIG],
    ["the large config on the large edition", { ...LARGE_CONFIG, key: { ...LARGE_CONFIG.key, edition: "latest" } }],
    ["1,000 names to drop", longConfig(1000)],
  ])("takes %s, equals the library, and answers an ordinary link quickly", (_, config) => {
    const database = packed(target, ["all"], config);
    expect(oversized(database)).toEqual([]);
    // BigQuery's limit for one query, and a deploy tries all the functions in one.
    expect([...database.functions.values()].filter(({ javascript }) => javascript).length).toBeLessThanOrEqual(50);
    expect(allDifferences(database, config, LINKS)).toEqual({});
    const ordinary = Array.from({ length: 100 }, (_, n) => `https://blog-${n}.org/a?utm_source=x`);
    for (const name of ["normalize_url", "clean_url"])
      expect(quickShare(database, name, ordinary)).toBeGreaterThan(0.5);
  });

  test("takes a config for which no quick body can be made", () => {
    const keepParams = unpackableNames(1000);
    const config = { key: { keepParams, dropParams: ["x*"] } };
    const database = packed(target, ["normalize_url"], config);
    expect(database.names().join()).not.toContain("quick");
    expect(allDifferences(database, config, [...LINKS, `a.com/?x=1&${keepParams[999]}=1`])).toEqual({});
  });
});

test.each(["2026", "2027"])("edition %s: a move to a host whose rules are omitted is declined", (edition) => {
  // The rules of youtube.com get room first, and those of x.com are too large to get any.
  const rules = [
    { match: "youtube.com/post/:id", to: "x.com/:id" },
    { match: "youtube.com/blog/:id", to: "blog.example/:id" },
    { match: "x.com", dropParams: ["own", ...unpackableNames(300)] },
  ];
  const config = { key: { edition, rules } };
  const database = packed("bigquery", ["normalize_url"], config);
  const links = ["youtube.com/blog", "youtube.com/post", "twitter.com"].map((start) => `https://${start}/ann?own=1`);
  expect(allDifferences(database, config, links)).toEqual({});
  expect(links.map((link) => quickShare(database, "normalize_url", [link]))).toEqual([1, 0, 0]);
});

test("--library holds each function's code and data in one file", async () => {
  const config = { key: { ...LARGE_CONFIG.key, edition: "2026" }, link: { ...LARGE_CONFIG.link, edition: "2026" } };
  const database = await pasted("bigquery", ["--library", "gs://code/udf"], config);
  expect(allDifferences(database, config, LINKS)).toEqual({});
  expect(database.handedData).toBe(0);
});

test("a script that is too long to paste says so", async () => {
  const { status, stderr } = await build("bigquery", [], LARGE_CONFIG);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/runs no more than \d+ at once\. Use udf deploy/)]);
});
