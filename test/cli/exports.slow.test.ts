// What analytics and SEO tools write.
import { describe, expect, test } from "vitest";
import { jsonLines } from "../support/json-lines.ts";
import { exported, rowsOf, samelink, withExports, workbook } from "./helpers.ts";

const keysIn = async (name: string, content: string | Uint8Array, flags = "") => {
  const { stdout } = await samelink(`file ${name} --format jsonl ${flags}`, { [name]: content });
  return jsonLines(stdout).map((row) => row.normalized_url);
};

describe("Google Analytics", () => {
  test("the row of totals is kept", async () => {
    expect(await rowsOf("dedupe ga4-explore.csv --sum Views")).toMatchObject([
      { Views: "15", column_3: "Grand total", normalized_url: null },
      { Views: 10, normalized_url: "example.com/a" },
      { Views: 5, normalized_url: "example.com/b" },
    ]);
  });

  test.each([",15,Gesamtsumme", "all,15,Grand total"])("so is one that reads %s", async (totals) => {
    expect(await keysIn("a.csv", `Page,Views\n${totals}\na.example/1,15\n`)).toEqual([null, "a.example/1"]);
  });

  test("comments above a file without a header are not taken for one", async () => {
    const text = "# Exported on Monday, by hand\nhttps://a.example/1,5\nhttps://a.example/2,6\n";
    const { stdout } = await samelink("file a.csv --format jsonl", { "a.csv": text });
    const rows = jsonLines(stdout).filter((row) => row.normalized_url);
    expect(rows).toMatchObject([
      { url: "https://a.example/1", column_2: "5" },
      { url: "https://a.example/2", column_2: "6" },
    ]);
  });

  test("the label of the totals does not hide a row with a cell too many", async () => {
    const { stderr } = await samelink("file a.csv", { "a.csv": `${exported("ga4-explore.csv")}a.example/1,2,3\n` });
    expect(stderr).toContain("line 9: 3 cells in a table of 2 columns");
  });

  test("several tables are listed, and --table takes one", async () => {
    const { status, stdout, stderr } = await withExports("dedupe ga4-multi.csv");
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/--table 1 .*line 4.*\n.*--table 2 .*"Session source".*\n.*--table 3 .*line 14/);
    expect((await rowsOf("file ga4-multi.csv --table 1")).map((row) => row.Views)).toEqual(["10", "5"]);
    expect((await rowsOf("file ga4-multi.csv --table 3")).map((row) => row.Views)).toEqual(["99"]);
    expect(await rowsOf("file ga4-multi.csv --table all")).toHaveLength(9);
    expect((await withExports("file ga4-multi.csv --table 4")).stderr).toContain("It has 3.");
  });

  test("so are tables without comments, in a sheet, or after a long one", async () => {
    const rows = [["Page", "Views"], ["a.example/", 1], [], ["Country", "Users"], ["Peru", 2]];
    const long = `# Days\nDay,Users\n${"1,2\n".repeat(50_000)}\n# Pages\nPage,Views\na.example/,1\n`;
    const { stderr } = await samelink("file a.xlsx", { "a.xlsx": workbook([{ rows }]) });
    expect(stderr).toContain('--table 2   (line 4: "Country", "Users")');
    expect(await keysIn("a.csv", long, "--table 2")).toEqual(["a.example"]);
    expect((await samelink("file a.csv", { "a.csv": long })).stderr).toContain("--table");
  });

  test("a gap, a heading or a repeated header starts no table", async () => {
    const csv = "Page,Views\na.example/,1\n\nBlog,\n\n(not set),\n\nPage,Views\n# end\nb.example/,2\n";
    expect((await keysIn("a.csv", csv)).filter(Boolean)).toEqual(["a.example", "b.example"]);
  });

  test.for(["ga4-multi.csv --table 1", "wrapped.json"])("a part of %s is not written over the whole", async (line) => {
    const { status, stderr } = await withExports(`file ${line} -o ${line.split(" ")[0]}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining("the rest would be lost")]);
  });
});

describe("a note names what helps", () => {
  test.for([
    ["file ga4-paths.csv", /3 of 5 cells hold a path without a host.*--base/],
    ["stats base-hosts.csv", /1 of 3 cells holds a path without a host.*--base/],
    ["dedupe base-hosts.csv --base https://example.com", /2 of 3 cells hold a host without a scheme.*--base/],
    ["dedupe notes.txt", /samelink extract/],
  ] as const)("%s", async ([line, message]) => {
    expect(await withExports(line)).toMatchObject({ status: 0, stderr: expect.stringMatching(message) });
  });

  test("but not for one row among many", async () => {
    const { stderr } = await samelink("file a.txt", { "a.txt": `${"a.example\n".repeat(20)}/a\n` });
    expect(stderr).toContain("21 rows, 1 without a key");
    expect(stderr).not.toContain("note:");
  });
});

describe("the link column", () => {
  test.for([
    ["raindrop.csv", "url"],
    ["crawler.csv", "Address"],
  ])("of %s is %s", async ([name, column]) => {
    expect((await withExports(`file ${name}`)).stderr).toContain(`Links from "${column}"`);
  });

  const twoLinksUnder = (header: string) => `${header}\nhttps://a.example/x,https://b.example/y\n`;

  test.for(["imageUrl,Page URL", "Canonical Link Element 1,Address"])("under %s is the second", async (header) => {
    expect(await keysIn("a.csv", twoLinksUnder(header))).toEqual(["b.example/y"]);
  });

  test.for(["Source,Link", "url,link"])("under %s is asked for", async (header) => {
    expect(await samelink("file a.csv", { "a.csv": twoLinksUnder(header) })).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("more than one column holds links"),
    });
  });

  test("may be headed by a domain", async () => {
    expect((await withExports("file domain-header.csv")).stderr).toMatch(/--column example\.com .*\n.*example\.org /);
    expect(await rowsOf("file domain-header.csv --column example.org")).toMatchObject([
      { Keyword: "shoes", normalized_url: "example.org/a" },
      { Keyword: "hats", normalized_url: "example.org/b" },
    ]);
    expect(await keysIn("a.csv", "Home,a.example\nAbout,https://a.example/about\n")).toHaveLength(2);
  });
});

test("text after a closing quote is named as such", async () => {
  expect((await withExports("file quotes-inside.csv")).stderr).toContain("line 2: a cell goes on after its closing");
});

describe("rows inside a JSON object", () => {
  test.for(["wrapped.json", "nested.har"])("of %s are found", async (name) => {
    expect((await rowsOf(`file ${name}`)).map((row) => row.normalized_url)).toEqual(["example.com/a", "example.com/b"]);
  });

  test("of a browser's archive are its requests", async () => {
    const entry = { request: { url: "https://a.example/" }, response: { redirectURL: "https://b.example/" } };
    const har = { log: { pages: [{ title: "https://c.example/" }], entries: [entry] } };
    expect(await keysIn("a.har", JSON.stringify(har, null, 2))).toEqual(["a.example"]);
  });

  test("are named by --rows where several lists hold links, or several objects follow each other", async () => {
    const json = '{"a":{"b \\"]":[{"url":"a.example"}]},\n"c":[{"url":"c.example"},\n{"url":"/d"}]}\n';
    expect((await samelink("file a.json", { "a.json": json })).stderr).toMatch(/--rows "a\.b.*\n {2}--rows c\n/);
    expect(await keysIn("a.json", json + json, "--rows C")).toEqual(["c.example", null, "c.example", null]);
    expect((await samelink("file a.json --rows c --strict", { "a.json": json })).stderr).toContain("a.json, line 3: ");
    expect((await samelink("file a.json --rows d", { "a.json": json })).stderr).toContain('has no list "d". It has');
  });

  test("are not the lists of a record that has a link of its own", async () => {
    const json = '{"url":"https://a.example/","links":["https://b.example/","https://c.example/"]}';
    expect(await keysIn("a.json", json)).toEqual(["a.example"]);
  });
});

describe("stats finds parameters that travel together", () => {
  test("stats-pairs.csv", async () => {
    expect((await withExports("stats stats-pairs.csv")).stdout).toMatch(/together\n.*\n {2}cmp,src +2 +1 +1\n/);
  });

  test("beside one that selects the page, and says what dropping them saves", async () => {
    const queries = ["id=1", "id=1&a=1&b=1&c=1", "id=2&a=2&b=2&c=2", "id=2&a=3&b=3&c=3"];
    const files = { "a.txt": queries.map((query) => `https://a.example/?${query}\n`).join("") };
    const report = async (flags: string) => JSON.parse((await samelink(`stats a.txt --json ${flags}`, files)).stdout);
    expect((await report("")).parameter_sets).toMatchObject([{ names: ["a", "b", "c"], extra_keys: 2, groups: 2 }]);
    expect(await report("--drop-params a,b,c")).toMatchObject({ distinct_keys: 2, parameter_sets: [] });
  });
});
