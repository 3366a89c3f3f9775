import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { jsonLines } from "../support/json-lines.ts";
import { exported, rowsOf, samelink, utf16, windows1252, withExports, workbook } from "./helpers.ts";

const keysOf = (rows) => rows.map((row) => row.normalized_url ?? row.url_error);

describe("placeholders", () => {
  test.for(["", "--edition 2026", "--edition 2027"])("are all kept by dedupe %s", async (flags) => {
    const rows = await rowsOf(`dedupe placeholders.csv ${flags}`);
    expect(rows.map((row) => row.Name).join("")).toBe("ABCDEFGH");
    expect(rows.map((row) => row.normalized_url).filter(Boolean)).toEqual(["example.com"]);
  });

  test("are no relative links", async () => {
    const rows = await rowsOf("dedupe base-placeholders.csv --base https://example.com");
    expect(rows.map((row) => row.normalized_url)).toEqual(["example.com/a", ...Array(7).fill(null), "example.com"]);
  });

  test("have no key in JSON, stats and diff", async () => {
    const files = { "a.json": '["n.a.", "n.a.", "a.example"]', "b.json": "{}" };
    const report = async (line: string) => JSON.parse((await samelink(`${line} --json`, files)).stdout);
    expect(await report("stats a.json")).toMatchObject({ distinct_keys: 1, duplicates: 0, rows_without_key: 2 });
    expect(await report("diff a.json --against b.json")).toMatchObject({ before: { distinct_keys: 1 } });
  });
});

describe("hyperlinks", () => {
  const read = async (sheet: Parameters<typeof workbook>[0][0], flags = "") =>
    samelink(`file a.xlsx ${flags}`, { "a.xlsx": workbook([sheet]) });
  const rowsIn = async (sheet: Parameters<typeof read>[0]) => jsonLines((await read(sheet, "--format jsonl")).stdout);

  test("behind a label reach the output", async () => {
    expect((await withExports("dedupe hyperlink-label.xlsx")).stdout).toBe(
      `Link,Owner,normalized_url,count,Link_hyperlink
Spring sale,x,example.com/a,1,https://example.com/a?utm_source=x
Docs,y,example.com/Docs,1,https://example.com/Docs/#part
`,
    );
  });

  test("in another column do too", async () => {
    expect(await rowsOf("file hyperlink-other-column.xlsx")).toMatchObject([
      { Proof: "Brief", normalized_url: "example.com/1", Proof_hyperlink: "https://docs.example.org/d/1" },
      { Proof: "Brief", normalized_url: "example.com/2", Proof_hyperlink: "https://docs.example.org/d/2" },
    ]);
  });

  test("may cover a range, start late, or stand behind a site's name", async () => {
    const rows = [["URL", "Proof"], ...Array(3000).fill(["a.example/", "x"]), ["www.b.example", "y"], ["b", "z"]];
    const hyperlinks = { A2: "http://a.example", "B3002:B3003": "https://c.example/", A3002: "https://b.example/1" };
    const lines = (await read({ rows, hyperlinks })).stdout.trimEnd().split("\n");
    expect([...lines.slice(0, 2), ...lines.slice(-2)]).toEqual([
      "URL,Proof,normalized_url,url_error,URL_hyperlink,Proof_hyperlink",
      "a.example/,x,a.example,,,",
      "www.b.example,y,b.example/1,,https://b.example/1,https://c.example/",
      "b,z,,invalid_url,,https://c.example/",
    ]);
  });

  test.for([
    ["hyperlink-formula-ref.xlsx", ["example.com/item/1", "example.com/item/2", "example.com/item/3"]],
    ["hyperlink-formula.csv", ["example.com/a", "example.com/b"]],
  ] as const)("in %s are worked out", async ([name, keys]) => {
    expect(keysOf(await rowsOf(`dedupe ${name}`))).toEqual(keys);
  });

  test("in a formula that was filled down follow their rows", async () => {
    const first = { xml: 't="str"><f t="shared" si="0">HYPERLINK($C$1&amp;B2,"a.example")</f><v>a.example</v>' };
    const copy = { xml: 't="str"><f t="shared" si="0"/><v>a.example</v>' };
    const rows = [
      ["Link", "Id", "https://a.example/"],
      [first, 1],
      [copy, 2],
      [copy, 3],
    ];
    const { stdout } = await read({ rows }, "--header 1 --column Link --format jsonl");
    expect(keysOf(jsonLines(stdout))).toEqual(["a.example/1", "a.example/2", "a.example/3"]);
  });

  test("give no key and the reason when the formula takes more", async () => {
    const cell = (formula: string, result: string) => [{ xml: `t="str"><f>${formula}</f><v>${result}</v>` }];
    const rows = await rowsIn({
      rows: [
        ["Link"],
        cell('HYPERLINK(VLOOKUP(B2,D:E,2),"a.example")', "a.example"),
        cell("HYPERLINK(VLOOKUP(B3,D:E,2))", "https://a.example/3"),
        [{ xml: "><f>Other!A1</f><v/>" }],
        [{ xml: '><f>"https://a.example/"&amp;B5</f><v>0</v>' }, 5],
      ],
    });
    expect(keysOf(rows)).toEqual(["unresolved_formula", "a.example/3", "unresolved_formula", "a.example/5"]);
    expect(rows[0].Link_hyperlink).toBe('=HYPERLINK(VLOOKUP(B2,D:E,2),"a.example")');
  });

  test("a formula without a result keeps its text", async () => {
    const { stdout, stderr } = await withExports("file formula-no-result.xlsx");
    expect(stdout).toContain("\nhttps://example.com/2,2,'=B2*2,example.com/2,\n");
    expect(stderr).toContain("line 2: a formula has no stored result");
  });
});

describe("a first row without a link is data", () => {
  test("bad-first-row.csv", async () => {
    expect((await rowsOf("file bad-first-row.csv")).map((row) => row.column_2)).toEqual(["foo", "bar", "baz"]);
  });

  test.for(["(not set),x", "not found,x", "htp:/a,x", "oops,news"])("%s", async (row) => {
    const { stderr } = await samelink("file a.csv", { "a.csv": `${row}\nhttps://a.example/,news\n` });
    expect(stderr).toContain("2 rows, 1 without a key");
  });
});

describe("the encoding", () => {
  const inPlace = async (content: Buffer, flags = "") => {
    const result = await samelink(`file a.csv -o a.csv ${flags}`, { "a.csv": content });
    return { ...result, after: readFileSync(join(result.cwd, "a.csv")) };
  };
  const titled = (bytes: string) => Buffer.from(`URL,Title\na.example,${bytes}\n`, "latin1");

  test.for([
    ["cp1251.csv", exported("cp1251.csv")],
    ["stray-byte.csv", exported("stray-byte.csv")],
    ["Polish", titled("Zg\xb3oszenie")],
    ["Czech", titled("P\xf8\xedklad")],
    ["Turkish", titled("Ba\xfel\xfdk")],
    ["Shift JIS", titled("\x83e\x83X\x83g")],
  ] as const)("of %s is not guessed over the original", async ([, content]) => {
    expect(await inPlace(content)).toMatchObject({
      status: 1,
      after: content,
      stderr: expect.stringContaining("--encoding"),
    });
  });

  test("is taken from --encoding, or for Western text guessed", async () => {
    expect(String((await inPlace(exported("cp1251.csv"), "--encoding cp1251")).after)).toContain("Привет мир");
    const western = "“Café” à 5 € Größe Spaß“ ação ¿Qué? £5 m³ päivää Nº 1";
    expect(String((await inPlace(windows1252(`URL,Title\na.example,${western}\n`))).after)).toContain(western);
  });

  test("of a list of links is mended byte by byte", async () => {
    const input = Buffer.concat([Buffer.from("a.example/café/"), windows1252("é\n")]);
    expect((await samelink("", {}, { input })).stdout).toBe("a.example/caf%C3%A9/%C3%A9\n");
  });

  test("keeps its byte-order mark, unless that is unwanted or the output is JSON", async () => {
    expect(String((await inPlace(exported("bom.csv"))).after)).toMatch(/^\ufeffPage,Title,normalized_url/);
    expect(String((await inPlace(utf16("\ufeffURL\na.example\n"))).after)).toMatch(/^\ufeffURL,/);
    expect((await withExports("dedupe bom.csv --no-bom")).stdout).toMatch(/^Page,/);
    expect((await withExports("dedupe bom.csv --format json")).stdout).toMatch(/^\[/);
  });
});

describe("a table on standard input", () => {
  test.for([
    ["clean", String(exported("metrics.csv"))],
    ["", String(exported("metrics.csv"))],
    ["clean", String(exported("ga4-explore.csv"))],
    ["clean", "https://a.example/x\t1\nhttps://a.example/y\t2\n"],
    ["clean", "1;https://a.example/x\n2;https://a.example/y\n"],
    ["clean", '{"url":"https://a.example/x"}\n'],
  ])("stops samelink %s: %j", async ([line, input]) => {
    const refused = { status: 2, stdout: "", stderr: expect.stringContaining('"samelink file -"') };
    expect(await samelink(line, {}, { input })).toMatchObject(refused);
  });

  test("is not a list of links with commas, nor one that is said to be a list", async () => {
    const input = "https://a.example/@1,2\nhttps://a.example/@3,4\n";
    const noted = { status: 0, stdout: input, stderr: expect.stringContaining("samelink file") };
    expect(await samelink("clean", {}, { input })).toMatchObject(noted);
    const { stdout } = await samelink("clean --input-format lines", {}, { input: `Page,Clicks\n${input}` });
    expect(stdout).toBe(`\n${input}`);
  });
});

describe("--column twice", () => {
  const BOTH = "--column Source --column Destination";

  test("gives each column its key", async () => {
    expect((await withExports(`file edges.csv ${BOTH}`)).stdout.split("\n").slice(0, 2)).toEqual([
      "Source,Destination,source_normalized_url,source_url_error,destination_normalized_url,destination_url_error",
      "https://example.com/a,https://example.com/x,example.com/a,,example.com/x,",
    ]);
  });

  test("makes dedupe go by both, and keep a row that lacks one", async () => {
    const csv = `${exported("edges.csv")}www.example.com/a,example.com/x/\nexample.com/a,\nexample.com/a,\n`;
    const { stdout } = await samelink(`dedupe a.csv ${BOTH} --format jsonl`, { "a.csv": csv });
    expect(jsonLines(stdout).map((row) => row.count)).toEqual([2, 1, 1, 1]);
  });

  test("works on JSON paths", async () => {
    const input = '{"a":{"url":"a.example"},"b":"n.a."}\n';
    expect(jsonLines((await samelink("file - --column a.url --column b", {}, { input })).stdout)).toMatchObject([
      { a_url_normalized_url: "a.example", b_url_error: "invalid_url" },
    ]);
  });

  test("is refused where one would be ignored", async () => {
    expect(await withExports(`stats edges.csv ${BOTH}`)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("takes one --column"),
    });
  });
});
