// The fuzzer seldom makes a query of plain pairs alone, or a word at just the right place. These try every mix of a few.
import { expect, test } from "vitest";
import { normalizeToParts } from "../../src/normalize/pipeline.ts";
import { run, toText } from "../../src/normalize/run.ts";
import { scan } from "../../src/normalize/scan.ts";
import { keyPlan } from "../../src/plan-cache.ts";

const mixesOf = (...lists) => lists.reduce((starts, list) => starts.flatMap((start) => list.map((it) => start + it)));

function expectThePlainPathsResults(links, options) {
  const plan = keyPlan(options);
  const differing = links.filter((link) => run(link, plan) !== toText(normalizeToParts(link, plan)));
  expect(differing.slice(0, 5)).toEqual([]);
  // Text from the scan is a result that skipped the steps.
  expect(links.filter((link) => typeof scan(link, plan) === "string").length).toBeGreaterThan(100);
}

const PAIRS = ["a=1", "a=2", "b=1", "b", "utm_id=1", "utm_id=x+http:/a", "ref=a.com", "format=amp", "sig=1"];
const LATER_PAIRS = ["", ...mixesOf(["&", "&amp;"], PAIRS)];
const QUERIES = mixesOf(["https://a.com/one-two-three-four/?"], PAIRS, LATER_PAIRS, LATER_PAIRS, ["", "#top"]);

test.each([
  { edition: "2026" },
  { edition: "2027" },
  { edition: "2027", preset: "link" },
  { sortParams: false, dropEmptyParams: true },
  { keepParams: ["utm_id"], dropParams: ["b"] },
  { rules: [{ match: "a.com", unless: { "?utm_id": ["*"] }, fragment: "keep" }] },
  { rules: [{ match: "a.com", where: { "?utm_id": ["1"] }, keepParams: ["referrer", "ref"] }], edition: "2027" },
])("a plain query gets what the steps give, with %j", (options) => expectThePlainPathsResults(QUERIES, options));

const STARTS = mixesOf(
  ["https://", "https://www.", ""],
  ["a.com", "amp.a.com", "camp.a.com", "a.amp.com", "github.com", "nytimes.com"],
  ["", "/amp", "/camp", "/ample", "/collections/a/products", "/collection"],
  ["/one-two-three-four-five-six", "/p"],
  ["", "/amp", ".amp", "_amp.html", "/amp/", "-pp"],
);

test.each([{}, { siteRules: false, sites: { "a.com": { siteRules: true } } }])(
  "the scan lets no form for every host slip by, with %j",
  (options) => expectThePlainPathsResults(STARTS, { ...options, edition: "2027" }),
);

test("a path that `lowercase` makes a wrapper's is unwrapped in the next round", () => {
  const link = "https://www.youtube.com/REDIRECT?q=https%3A%2F%2Fexample.com%2Fa";
  expect(run(link, keyPlan({ lowercase: true }))).toBe("example.com/a");
});

test("a colon or a slash where a scheme would have one makes no scheme", () => {
  const marks = ["", "/", ":", "s", "p"];
  const links = mixesOf(["a.b", "a.bc", "http", "http:", "https:"], marks, marks, marks, marks, ["", "/a.com/x"]);
  expectThePlainPathsResults(links, {});
});
