import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createNormalizer } from "../../src/index.ts";
import { learn, pages, type Rows, word } from "./tables.ts";

const S = "shop.example";

describe("what it merges", () => {
  // The spellings of page n, and a link that must stay apart from the first spelling of page 900.
  test.for<[string, (n: number) => string[], string]>([
    ["a parameter", (n) => [`${S}/p?id=${n}`, `${S}/p?id=${n}&sid=a${n}`], `${S}/p?id=901`],
    ["one that is never missing", (n) => [`${S}/p/${n}?sid=a${n}`, `${S}/p/${n}?sid=b${n}`], `${S}/p/900?size=2`],
    ["a group", (n) => [`${S}/p/${n}`, `${S}/p/${n}?src=a${n}&cmp=b${n}`], `${S}/p/901`],
    ["a default value", (n) => [`${S}/p/${n}`, `${S}/p/${n}?lang=en`], `${S}/p/900?lang=de`],
    ["a first page", (n) => [`${S}/t/${n}`, `${S}/t/${n}?page=1`, `${S}/t/${n}/page/1`], `${S}/t/900?page=2`],
    ["a first segment", (n) => [`${S}/p/${n}`, `${S}/print/p/${n}`], `${S}/print/p/901`],
    ["a last segment", (n) => [`${S}/p/${n}`, `${S}/p/${n}/print`], `${S}/p/900/reviews`],
    ["a middle segment", (n) => [`${S}/news/${word(n)}`, `${S}/news/lite/${word(n)}`], `${S}/news/old/${word(900)}`],
    ["an ending", (n) => [`${S}/a/${word(n)}.html`, `${S}/a/${word(n)}.print.html`], `${S}/a/${word(900)}.pdf`],
    ["a segment and an ending", (n) => [`${S}/a/${word(n)}`, `${S}/lite/a/${word(n)}.html`], `${S}/b/${word(900)}`],
    ["a slug before an id", (n) => [`${S}/${word(n)}/p/${n}`, `${S}/old-${word(n)}/p/${n}`], `${S}/${word(900)}/p/9`],
    ["a slug after an id", (n) => [`${S}/p/${n}`, `${S}/p/${n}/blue-${word(n)}`], `${S}/p/900/reviews`],
    ["a slug in the id's segment", (n) => [`${S}/t/${n}`, `${S}/t/${n}-${word(n)}`], `${S}/t/900-a/page/2`],
    [
      "a slug that ends in the id",
      (n) => [`${S}/a/${word(n)}-1000${n}`, `${S}/a/old-1000${n}`, `${S}/a/1000${n}`],
      `${S}/a/1000`,
    ],
    [
      "a parameter in the path",
      (n) => [`${S}/p/${n}`, `${S}/p/${n};sid=a${n}`, `${S}/p/${n}/ref=${n}`],
      `${S}/p/900;v=2`,
    ],
    ["a forum's slug", (n) => [`${S}/t/${n}`, `${S}/t/how-${word(n)}/${n}`], `${S}/t/7/900`],
    [
      "a collection",
      (n) => [`${S}/products/${word(n)}`, `${S}/collections/${word(n % 3)}/products/${word(n)}`],
      `${S}/collections/${word(900)}`,
    ],
    ["a subdomain", (n) => [`${S}/p/${n}`, `m.${S}/p/${n}`], `de.${S}/p/900`],
    ["another domain", (n) => [`${S}/p/${n}`, `old-${S}/p/${n}`], `old-${S}/p/901`],
    ["three edits at once", (n) => [`${S}/p/${n}`, `m.${S}/p/${n}/print?sid=a${n}`], `m.${S}/p/901/print`],
  ])("%s", ([, linksOf, other]) => {
    const rows = pages(6, linksOf);
    const { same, rules } = learn(rows);
    const [first, ...rest] = linksOf(900);
    expect(rest.filter((link) => !same(link, first))).toEqual([]);
    expect(same(other, first)).toBe(false);
    expect(learn(rows, { rules }).rules).toEqual([]);
  });

  test("a group is one rule, for the section where it was seen", () => {
    const { rules, findings } = learn(pages(4, (n) => [`${S}/p/${n}`, `${S}/p/${n}?src=a${n}&cmp=b${n}`]));
    expect(rules).toEqual([{ match: `${S}/p/*`, dropParams: ["cmp", "src"] }]);
    expect(findings[0]).toMatchObject({ pages: 4, rows: 4 });
  });

  test("a rule is made once, though later edits are seen with it", () => {
    const plain = pages(9, (n) => [`${S}/p/${n}`, `${S}/p/${n}?src=a${n}&cmp=b${n}`]);
    const printed = pages(3, (n) => [`${S}/p/1${n}`, `${S}/p/1${n}/print?src=a${n}&cmp=b${n}`], "Other");
    expect(learn([...plain, ...printed]).rules).toEqual([
      { match: `${S}/p/*`, dropParams: ["cmp", "src"] },
      { match: `${S}/:section/*/print`, to: "/:section/*" },
    ]);
  });

  test("a canonical link is a spelling, and says which host stays", () => {
    const rows = pages(3, (n) => [`${S}/p/${n}`]).map(([link]) => [link, link.replace("//", "//store.")]) as Rows;
    expect(learn(rows).rules).toEqual([{ match: S, to: `store.${S}` }]);
  });

  test("a relative canonical is on its row's site", () => {
    const rows = [1, 2, 3].map((n) => [`https://${S}/p/${n}/print`, `/p/${n}`]) as Rows;
    expect(learn(rows).same(`${S}/p/9/print`, `${S}/p/9`)).toBe(true);
  });

  test("a mark alone stays a page", () => {
    const { same } = learn(pages(3, (n) => [`${S}/a/${n}`, `${S}/print/a/${n}`, `${S}/a/${n}/lite`]));
    expect([same(`${S}/print/a/9`, `${S}/a/9`), same(`${S}/a/9/lite`, `${S}/a/9`)]).toEqual([true, true]);
    expect([same(`${S}/print`, S), same(`${S}/tag/lite`, `${S}/tag`)]).toEqual([false, false]);
  });
});

describe("a rule is no wider than its evidence", () => {
  const hex = (n: number) => `b0${n}f3a${n}c`;
  // The spellings of page n, and two links that the table does not have and that must stay apart.
  test.for<[string, (n: number) => string[], string, string]>([
    ["a subdomain that is a folder", (n) => [`${S}/blog/${n}`, `blog.${S}/${n}`], `blog.${S}/about`, `${S}/about`],
    ["a folder that is a subdomain", (n) => [`${S}/${n}`, `www2.${S}/en/${n}`], `www2.${S}/about`, `${S}/about`],
    ["an id with letters", (n) => [`${S}/${hex(n)}`, `${S}/${hex(n)}/a-${word(n)}`], `${S}/help/a-b`, `${S}/help/c-d`],
    ["long slugs", (n) => [`${S}/p/${n}`, `${S}/p/${n}/a-b-${word(n)}`], `${S}/p/9/price-history`, `${S}/p/9`],
    ["slugs before an id", (n) => [`${S}/a-${word(n)}/${n}`, `${S}/b-${word(n)}/${n}`], `${S}/user/9`, `${S}/order/9`],
    ["sections before an id", (n) => [`${S}/${word(n % 2)}/${n}`, `${S}/sale/${n}`], `${S}/user/9`, `${S}/order/9`],
    ["an ending in one section", (n) => [`${S}/a/${n}`, `${S}/a/${n}-print`], `${S}/b/zebra-print`, `${S}/b/zebra`],
  ])("%s", ([, linksOf, a, b]) => {
    const { same } = learn(pages(6, linksOf));
    expect(same(...(linksOf(900) as [string, string]))).toBe(true);
    expect(same(a, b)).toBe(false);
  });

  test("a canonical subdomain takes one folder, and not its whole site", () => {
    const rows = [1, 2, 3].map((n) => [`https://${S}/blog/${n}`, `https://blog.${S}/${n}`]) as Rows;
    expect(learn(rows).rules).toEqual([{ match: `${S}/blog/*`, to: `blog.${S}/*` }]);
  });

  test("the shorter host stays, though its links are longer", () => {
    const { rules } = learn(pages(3, (n) => [`${S}/p/${n}?sid=a${n}`, `m.${S}/p/${n}`]));
    expect(rules).toContainEqual({ match: `m.${S}`, to: S });
  });
});

describe("what speaks against a rule", () => {
  const sessions = pages(5, (n) => [`${S}/p/${n}`, `${S}/p/${n}?sid=a${n}`]);
  const stray: Rows = [[`https://${S}/p/1?sid=z`, "Another page"]];

  test("too little support", () => {
    expect(learn(sessions.slice(0, 4)).rules).toEqual([]);
    expect(learn(sessions.slice(0, 4), {}, { minSupport: 2 }).rules).toHaveLength(1);
  });

  test("many links of one page count once", () => {
    expect(learn(pages(1, () => [..."abcdefgh"].map((sid) => `${S}/p/1?sid=${sid}`))).rules).toEqual([]);
  });

  test("one pair of different pages, unless that is allowed", () => {
    const { rules, heldBack } = learn([...sessions, ...stray]);
    expect(rules).toEqual([]);
    expect(heldBack).toMatchObject([{ objection: "different_pages", example: [`${S}/p/1?sid=z`, `${S}/p/1`] }]);
    expect(learn([...sessions, ...stray], {}, { maxAgainst: 1 }).rules).toHaveLength(1);
  });

  test("a parameter that names pages in another section", () => {
    const search = pages(3, (n) => [`${S}/search?q=${n}`, `${S}/search?q=${n}&sid=a${n}`], "Search");
    const { same } = learn([...sessions, ...search, ...pages(2, (n) => [`${S}/story?sid=${n}`], "Story")]);
    expect([same(`${S}/search?sid=1`, `${S}/search`), same(`${S}/story?sid=8`, `${S}/story`)]).toEqual([true, false]);
  });

  test("a parameter with one idle value and one that matters", () => {
    const idle = pages(4, (n) => [`${S}/p/${n}`, `${S}/p/${n}?view=print`, `${S}/p/${n}?view=${word(n)}`]);
    const { rules } = learn([...idle, [`https://${S}/p/1?view=reviews`, "Reviews"]]);
    expect(rules).toEqual([{ match: S, where: { "?view": ["print"] }, dropParams: ["view"] }]);
  });

  test("a conflict that only two rules together would make", () => {
    const rows = pages(4, (n) => [`${S}/p/${n}`, `${S}/p/${n}?sid=a${n}`, `${S}/p/${n}?tab=b${n}`]);
    const { same, rules } = learn([...rows, [`https://${S}/p/1?sid=x&tab=y`, "Another page"]]);
    expect(rules).toHaveLength(1);
    expect(same(`${S}/p/1?sid=x&tab=y`, `${S}/p/1`)).toBe(false);
  });

  test("a canonical link that keeps the parameter", () => {
    const rows = [1, 2, 3].map((n) => [`https://${S}/p/${n}?color=${word(n)}`, `https://${S}/p/${n}`]) as Rows;
    const own = `https://${S}/p/4?color=red`;
    expect(learn(rows).rules).toHaveLength(1);
    expect(learn([...rows, [own, own]])).toMatchObject({ rules: [], heldBack: [{ objection: "canonical" }] });
  });

  test("the pages of a thread, though they have one title", () => {
    const threads = pages(5, (n) =>
      ["", "?page=2", "?page=3", "/2", "/page/2", "/page-2"].map((end) => `${S}/t/${n}${end}`),
    );
    expect(learn(threads)).toMatchObject({ rules: [], heldBack: [{ objection: "paging" }] });
  });

  test.for(["?p=", "?currentPage=", "?skip=", "?from=", ";offset="])("pages that %s counts", (mark) => {
    const lists = pages(5, (n) => ["", `${mark}2`, `${mark}3`].map((end) => `${S}/c/${n}${end}`));
    expect(learn(lists)).toMatchObject({ rules: [], heldBack: [{ objection: "paging" }] });
  });

  test("a template with one title, whatever its parameter chooses", () => {
    const templates = pages(4, (n) => [1, 2, 3].map((id) => `${S}/${word(n)}.php?id=${n}${id}`));
    expect(learn(templates)).toMatchObject({ rules: [], heldBack: [{ objection: "names_page" }] });
    expect(learn(pages(4, (n) => [`${S}/p/${n}`, `${S}/p/${n}?q=${word(n)}`])).rules).toHaveLength(1);
  });

  test("a number that only some titles start with", () => {
    const lists = pages(4, (n) => [`${S}/blog/${n}-best-${word(n)}`, `${S}/blog/${n}-top-${word(n)}`]);
    const others = pages(5, (n) => [`${S}/blog/on-${word(n)}`], "Post");
    expect(learn([...lists, ...others])).toMatchObject({ rules: [], heldBack: [{ objection: "not_an_id" }] });
  });

  test.for(["example", "host.example"])("two sites under %s that both have an About page", (root) => {
    const usual = pages(3, (n) => [`a.${root}/${word(n)}`, `b.${root}/${word(n)}`]);
    const own = ["a", "b"].flatMap((site) => pages(9, (n) => [`${site}.${root}/${site}/${n}`], site));
    expect(learn([...usual, ...own])).toMatchObject({ rules: [], heldBack: [{ objection: "few_shared_pages" }] });
  });

  test.for(["2026/0N/", "202N/", "a/202N-"])("the date in %s is no id", (date) => {
    const linksOf = (n: number) => ["a", "b"].map((it) => `${S}/${date.replace("N", `${n}`)}${it}-${word(n)}`);
    expect(learn(pages(5, linksOf)).rules).toEqual([]);
  });

  test("a title in another case or spacing does not, but an id does", () => {
    const withStray = (value: string) => learn([...sessions, [stray[0][0], value]]).rules;
    expect(withStray("PAGE\u00a0 number 1")).toHaveLength(1);
    const ids = sessions.map(([link, title]) => [link, title.replaceAll(" ", "")]) as Rows;
    expect(learn([...ids, [stray[0][0], "PAGEnumber1"]]).rules).toEqual([]);
  });

  test("a page that changed between two visits does not", () => {
    expect(learn([...sessions, [`https://${S}/p/1`, "A new title"]]).rules).toHaveLength(1);
  });

  test("a rule that does harm only on links as they come", () => {
    // The user's rule reads a parameter that no key has, so a trial on keys cannot show it.
    const rules = [{ match: `${S}/p/1`, where: { "?utm_source": ["x"] }, to: "/p/2" }];
    const rows = pages(4, (n) => [`${S}/p/${n}`, `${S}/p/${n}/print`]);
    expect(learn(rows, { rules }).rules).toHaveLength(1);
    expect(learn([...rows, [`https://${S}/p/1/print?utm_source=x`, rows[0][1]]], { rules }).rules).toEqual([]);
  });
});

describe("what is no evidence", () => {
  const sessions = pages(30, (n) => [`${S}/p/${n}`, `${S}/p/${n}?sid=a${n}`]);
  const failed = (count: number, value: string) =>
    pages(count, (n) => [`${S}/p/${n}?sid=z`]).map(([link]) => [link, value]) as Rows;

  test.for(["", " ", "N/A", "-", "null", "404 Not Found", "Page not found | Shop", `https://${S}/`, "/"])(
    "%j",
    (value) => {
      const { rules, evidence } = learn([...sessions, ...failed(1, value)]);
      expect([rules.length, evidence.rowsWithoutValue]).toEqual([1, 1]);
    },
  );

  test("a value that unrelated links share", () => {
    const { rules, evidence } = learn([...sessions, ...failed(6, "d41d8cd9")]);
    expect([rules.length, evidence.sharedValues]).toEqual([1, [{ value: "d41d8cd9", rows: 6 }]]);
  });

  test("also where a parameter holds the id", () => {
    const rows = pages(30, (n) => [`${S}/show?id=${n}`, `${S}/show?id=${n}&sid=a${n}`]);
    const junk = pages(6, (n) => [`${S}/show?id=${n}&sid=z`]).map(([link]) => [link, "Shop"]) as Rows;
    expect(learn([...rows, ...junk]).rules).toEqual([{ match: `${S}/show/*`, dropParams: ["sid"] }]);
  });

  test("but a page may have many sessions and many slugs", () => {
    const rows = pages(5, (n) => [..."abcdefgh"].flatMap((it) => [`${S}/p/${n}?sid=${it}`, `${S}/${it}/p/${n}`]));
    const { evidence, same } = learn(rows);
    expect([evidence.sharedValues, same(`${S}/z/p/77?sid=z`, `${S}/p/77`)]).toEqual([[], true]);
  });
});

describe("what it keeps", () => {
  const apart = (link: (n: number) => string) => pages(4, (n) => [link(n)], "Own");

  test("a parameter that an edition drops", () => {
    const { rules, findings } = learn(apart((n) => `${S}/offer?utm_content=${n}&gclid=x`));
    expect(rules).toEqual([{ match: S, keepParams: ["utm_content"] }]);
    expect(findings[0]).toMatchObject({ effect: "keep", pages: 4, rows: 4 });
  });

  test("a parameter that the config drops", () => {
    expect(
      learn(
        apart((n) => `${S}/offer?ref=${n}`),
        { dropParams: ["ref"] },
      ).rules,
    ).toEqual([{ match: S, keepParams: ["ref"] }]);
  });

  test("a fragment, only where it names the page", () => {
    const anchors = pages(2, (n) => [`${S}/docs/${n}`, `${S}/docs/${n}#top`]);
    const { rules } = learn([...apart((n) => `${S}/app#${word(n)}`), ...anchors]);
    expect(rules).toEqual([{ match: `${S}/app/*`, fragment: "keep" }]);
  });

  test("two parameters that name the page together", () => {
    const grid = pages(9, (n) => [`${S}/offer?utm_content=${n % 3}&utm_term=${Math.ceil(n / 3)}`]);
    expect(learn(grid).rules).toEqual([{ match: S, keepParams: ["utm_content", "utm_term"] }]);
  });

  test("the fragment, and not the click id beside it", () => {
    expect(learn(apart((n) => `${S}/map?gclid=${n}#${word(n)}`)).rules).toEqual([{ match: S, fragment: "keep" }]);
  });

  test("a visit's own mark only if a second visit bears it out", () => {
    const once = apart((n) => `${S}/offer?mc_eid=9f2c77ab03de41c${n}`);
    expect(learn(once).rules).toEqual([]);
    expect(learn([...once, ...once]).rules).toEqual([{ match: S, keepParams: ["mc_eid"] }]);
  });

  test("nothing where a value changes with every visit", () => {
    const visits = [1, 2, 3, 4].flatMap((n) =>
      ["", "", "?gclid=a", "?gclid=a"].map((end) => `https://${S}/p/${n}${end}`),
    );
    expect(learn(visits.map((link, at) => [link, `hash${at}`])).rules).toEqual([]);
  });

  test.for(["utm_source", "utm_content"])("no %s that a canonical only repeats", (tag) => {
    expect(learn(apart((n) => `${S}/offer?${tag}=${n}`).map(([link]) => [link, link])).rules).toEqual([]);
  });
});

test("on any table, no new key joins two pages, and a second run adds nothing", () => {
  const row = fc.record({
    host: fc.constantFrom(S, `m.${S}`),
    id: fc.integer({ min: 1, max: 6 }),
    start: fc.constantFrom("/p", "/p", "/lite/p", "/red-pot/p", "/tea-pot/p"),
    end: fc.constantFrom("", "", "/print", ".html", "?sid=a", "?sid=b", "?v=2", "#top"),
  });
  let learned = 0;
  const holds = fc.property(
    fc.array(row, { minLength: 40, maxLength: 90 }),
    fc.constantFrom("/print", "?v=2", "?sid=b", "m."),
    (all, mark) => {
      const rows = all.map(({ host, id, start, end }) => {
        const link = `https://${host}${start}/${id}${end}`;
        return [link, `Page ${id} ${link.includes(mark)}`];
      }) as Rows;
      const { rules, normalize, evidence } = learn(rows);
      learned += rules.length;
      const pagesOfKey = Map.groupBy(
        Array.from({ length: evidence.spellings.length }, (_, at) => evidence.spellings.at(at)),
        ({ link }) => normalize(link),
      );
      const before = createNormalizer().normalize;
      for (const sharing of pagesOfKey.values()) {
        if (new Set(sharing.map(({ link }) => before(link))).size > 1)
          expect(new Set(sharing.map((it) => it.pages)).size).toBe(1);
      }
      expect(learn(rows, { rules }).rules).toEqual([]);
    },
  );
  fc.assert(holds, { seed: 16, numRuns: 20 });
  expect(learned).toBeGreaterThan(20);
});
