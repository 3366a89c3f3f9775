// What lets a quick body answer many rows in little room.
import { describe, expect, test } from "vitest";
import { DOMAIN, mayBeOmitted } from "../../udf/bodies/omitted.ts";
import { omittedFilter } from "../../udf/pack/omitted-filter.ts";
import { LARGE_CONFIG } from "./support/configs.ts";
import { packed, quickShare } from "./support/packed.ts";

test("a filter holds all its items, and mistakes none that it must spare", () => {
  const domains = (stem: string) => Array.from({ length: 300 }, (_, n) => [DOMAIN, `${stem}-${n}`]);
  const [items, others] = [domains("omitted"), domains("other")];
  const passedBy = (filter, some) => some.filter((item) => mayBeOmitted(filter, ...item));
  const mistaken = passedBy(omittedFilter(items, 7, []), others);
  expect(mistaken.length).toBeGreaterThan(0);
  const filter = omittedFilter(items, 7, mistaken);
  expect([passedBy(filter, items), passedBy(filter, mistaken)]).toEqual([items, []]);
});

test("a link that may be an AMP page is left to the body with all the rules", () => {
  const database = packed("bigquery", ["normalize_url"], { key: { edition: "2027" } });
  const links = ["amp", "camp"].map((word) => `https://news.example/${word}/storm-closes-the-coast-road`);
  expect(links.map((link) => quickShare(database, "normalize_url", [link]))).toEqual([0, 1]);
  expect(database.get("normalize_url").call(links[0])).toBe("news.example/storm-closes-the-coast-road");
});

describe("on a site whose rules have no room", () => {
  const sites = Object.fromEntries(Object.entries(LARGE_CONFIG.key.sites).slice(2));
  const database = (key) => packed("bigquery", ["normalize_url"], { key });

  test("a link without a query or a fragment is answered, unless a rule may move it", () => {
    const rules = [{ match: "moved.example", to: "new.example" }];
    const quick = database({ sites, rules });
    const shareOf = (end: string) =>
      quickShare(
        quick,
        "normalize_url",
        Array.from({ length: 100 }, (_, n) => `https://site-${900 + n}.example/a${end}`),
      );
    expect(shareOf("")).toBeGreaterThan(0.9);
    expect(["?a=1", "#a", ";jsessionid=1"].map(shareOf)).toEqual([0, 0, 0]);
    expect(quick.get("normalize_url").call("https://moved.example/a")).toBe("new.example/a");
  });

  test("an entry of `sites` still hides that of its parent domain", () => {
    // The parent's entry must be carried, and that of youtube.com gets room first.
    const quick = database({
      sites: { "youtube.com": { lowercase: true }, ...sites, "z.youtube.com": { dropParams: ["x"] } },
    });
    const links = ["https://youtube.com/A", "https://z.youtube.com/A"];
    expect(links.map((link) => quick.get("normalize_url").call(link))).toEqual(["youtube.com/a", "z.youtube.com/A"]);
    expect(links.map((link) => quickShare(quick, "normalize_url", [link]))).toEqual([1, 0]);
  });
});
