import fc from "fast-check";
import { expect, test } from "vitest";
import { HARD_SHAPES } from "../../bench/hard-shapes.ts";
import { readEditionFolders } from "../../scripts/editions/files.ts";
import { fuzz } from "../../scripts/fuzz/fuzzer.ts";
import { linkMaker } from "../../scripts/fuzz/links.ts";
import { PRESET_PLANS, planFault, presetFault, sameKeyFault } from "../../scripts/fuzz/oracles.ts";
import { marketingLinks } from "../../scripts/marketing-links.ts";
import { seededRandom } from "../../scripts/random.ts";
import { createNormalizer } from "../../src/index.ts";
import { scan } from "../../src/normalize/scan.ts";
import { keyPlan } from "../../src/plan-cache.ts";
import { EDITIONS } from "../../src/version.ts";

const PRESETS = ["key", "link", "safe"];
const hardLinks = fc.noShrink(fc.integer()).map((seed) => linkMaker(seededRandom(seed)).link());
const webLinks = fc.webUrl({
  withQueryParameters: true,
  withFragments: true,
  authoritySettings: { withPort: true, withUserInfo: true },
});

const PLANS = EDITIONS.flatMap((edition) => PRESETS.map((preset) => [preset, edition, PRESET_PLANS[edition][preset]]));

test.each(PLANS)("a result of %s in %s is ASCII, is idempotent, and is the same on both paths", (_, __, plan) => {
  fc.assert(
    fc.property(fc.oneof(hardLinks, webLinks, fc.string({ unit: "binary" })), (link) => {
      expect(presetFault(link, plan)).toBeUndefined();
    }),
    { seed: 2026, numRuns: 1000 },
  );
});

test.each(EDITIONS)("cleaning a marketing link does not change its key in %s", (edition) => {
  expect(marketingLinks(2000).flatMap((link) => sameKeyFault(link, edition) ?? [])).toEqual([]);
});

test("the generated links reach both paths", () => {
  const { link } = linkMaker(seededRandom(1));
  const fast = Array.from({ length: 1000 }, link).filter((it) => scan(it, keyPlan())).length;
  expect(fast).toBeGreaterThan(150);
  expect(fast).toBeLessThan(850);
});

test.each(HARD_SHAPES)("a long run of $name keeps the properties", ({ make, options }) => {
  const link = make(5000);
  const faultOf = ([preset, edition, plan]) =>
    presetFault(link, plan) ?? (options && planFault(link, keyPlan({ ...options, preset, edition })));
  expect(PLANS.map(faultOf).filter(Boolean)).toEqual([]);
});

test("a short run of the fuzzer finds nothing", () => {
  expect([...fuzz(2026, 10_000)]).toEqual([]);
});

// The fuzzer seldom hits the one name that a site's rule asks about.
test.each([{ onlyParams: [] }, { rules: [{ match: "*", dropParams: ["*"] }] }])(
  "a key is final when %j removes a parameter that an edition's rule tests",
  (options) => {
    const rules = readEditionFolders().flatMap(({ files }) => files.flatMap((file) => file.rules));
    const links = rules.flatMap(({ where, unless, examples }) =>
      Object.keys({ ...where, ...unless })
        .filter((subject) => subject[0] === "?")
        .flatMap((subject) => examples.map(({ input }) => `${input.replace(/[?#].*/, "")}${subject}=1`)),
    );
    const { normalize } = createNormalizer({ edition: "latest", ...options });
    const keys = links.map((link) => normalize(link));
    expect(keys.length).toBeGreaterThan(30);
    expect(keys.map((key) => normalize(key))).toEqual(keys);
  },
);
