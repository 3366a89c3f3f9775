import fc from "fast-check";
import { expect, test } from "vitest";
import { HARD_SHAPES } from "../../bench/hard-shapes.ts";
import { fuzz } from "../../scripts/fuzz/fuzzer.ts";
import { linkMaker } from "../../scripts/fuzz/links.ts";
import { planFault, presetFault, sameKeyFault } from "../../scripts/fuzz/oracles.ts";
import { marketingLinks } from "../../scripts/marketing-links.ts";
import { seededRandom } from "../../scripts/random.ts";
import { keyPlan } from "../../src/normalize/plan-cache.ts";
import { scan } from "../../src/normalize/scan.ts";

const PRESETS = ["key", "link", "safe"];
const hardLinks = fc.noShrink(fc.integer()).map((seed) => linkMaker(seededRandom(seed)).link());
const webLinks = fc.webUrl({
  withQueryParameters: true,
  withFragments: true,
  authoritySettings: { withPort: true, withUserInfo: true },
});

test.each(PRESETS)("a result of %s is ASCII, is its own result, and is the same on both paths", (preset) => {
  fc.assert(
    fc.property(fc.oneof(hardLinks, webLinks, fc.string({ unit: "binary" })), (link) => {
      expect(presetFault(link, preset)).toBeUndefined();
    }),
    { seed: 2026, numRuns: 3000 },
  );
});

test("cleaning a marketing link does not change its key", () => {
  expect(marketingLinks(2000).map(sameKeyFault).filter(Boolean)).toEqual([]);
});

test("the generated links reach both paths", () => {
  const { link } = linkMaker(seededRandom(1));
  const fast = Array.from({ length: 1000 }, link).filter((it) => scan(it, keyPlan())).length;
  expect(fast).toBeGreaterThan(150);
  expect(fast).toBeLessThan(850);
});

test.each(HARD_SHAPES)("a long run of $name keeps the properties", ({ make, options }) => {
  const link = make(20_000);
  expect(
    PRESETS.map((preset) => presetFault(link, preset) ?? planFault(link, keyPlan({ ...options, preset }))),
  ).toEqual([undefined, undefined, undefined]);
});

test("a short run of the fuzzer finds nothing", () => {
  expect([...fuzz(2026, 50_000)]).toEqual([]);
});
