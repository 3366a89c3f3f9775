import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { jsonLines } from "../support/json-lines.ts";
import { samelink, workbook } from "./helpers.ts";

const read = (sheets: Parameters<typeof workbook>[0], flags = "") =>
  samelink(`file a.xlsx ${flags}`, { "a.xlsx": workbook(sheets) });

test("a workbook comes out as CSV, from a file or gzipped from a pipe", async () => {
  const sheets = [
    { rows: [["My report"], [], ["n", "URL"], [1, "https://www.a.example/?x&y"], [], [null, "b.example", "late"]] },
  ];
  const expected =
    "n,URL,,normalized_url,url_error\n1,https://www.a.example/?x&y,,a.example?x&y,\n,b.example,late,b.example,\n";
  expect((await read(sheets)).stdout).toBe(expected);
  expect((await samelink("file -", {}, { input: gzipSync(workbook(sheets)) })).stdout).toBe(expected);
});

test("cells keep the values that they show", async () => {
  const cases = [
    ["><v>1.1000000000000001</v>", 1.1],
    ['s="1"><v>45352</v>', "2024-03-01"],
    ['s="2"><v>45352.5625</v>', "2024-03-01 13:30:00"],
    ['s="3"><v>501</v>', "00501"],
    ['s="4"><v>0.75</v>', "18:00:00"],
    ['s="5"><v>2.5</v>', 2.5],
    ['t="b"><v>1</v>', true],
    ['t="e"><v>#N/A</v>', "#N/A"],
    ['t="str"><f>A1</f><v>a_x000D_b</v>', "a\rb"],
    ['t="inlineStr"><is><r><t>東</t></r><r><t>京</t></r><rPh><t>とう</t></rPh></is>', "東京"],
  ] as const;
  const { stdout } = await read(
    [{ rows: [["url", "value"], ...cases.map(([xml]) => ["a.example", { xml }])] }],
    "--format jsonl",
  );
  expect(jsonLines(stdout).map((row) => row.value)).toEqual(cases.map(([, value]) => value));
});

test("dates follow a Mac workbook's epoch, and text does not become a formula", async () => {
  const rows = [
    ["url", "day", "note", "n"],
    ["a.example", { xml: 's="1"><v>43890</v>' }, "=1+1", -5],
  ];
  const { stdout } = await samelink("file a.xlsx", { "a.xlsx": workbook([{ rows }], { from1904: true }) });
  expect(stdout).toContain("\na.example,2024-03-01,'=1+1,-5,");
});

test("a label's hyperlink is the link", async () => {
  const formula = { xml: 't="str"><f>HYPERLINK("https://b.example/x","Two")</f><v>Two</v>' };
  const hyperlinks = { A2: "https://www.a.example/", A4: "https://stale.example/" };
  const { stdout } = await read([{ rows: [["Article"], ["One"], [formula], ["https://c.example/"]], hyperlinks }]);
  expect(stdout).toBe(
    `Article,normalized_url,url_error,Article_hyperlink
One,a.example,,https://www.a.example/
Two,b.example/x,,https://b.example/x
https://c.example/,c.example,,https://stale.example/
`,
  );
});

test("the sheet with the links is found, and of two the user picks", async () => {
  const queries = { name: "Queries", rows: [["Top queries"], ["blue shoes"]] };
  const pages = (name: string) => ({ name, rows: [["Top pages"], [`https://${name}.example/`]] });
  expect((await read([queries, { ...pages("h"), hidden: true }, pages("a")])).stdout).toContain(",a.example,");
  const sheets = [queries, pages("a"), pages("b")];
  expect(await read(sheets)).toMatchObject({ status: 2, stderr: expect.stringContaining('--sheet: "a", "b".') });
  expect((await read(sheets, "--sheet B")).stdout).toContain(",b.example,");
});

test("texts that do not fit in memory, and a column that starts late, come through", async () => {
  const note = (i: number) => `é${i}`.padEnd(2000, "x");
  const rows = Array.from({ length: 3000 }, (_, i) => [`a.example/${i}`, note(i)]);
  const { stdout } = await read([{ rows: [["url", "note"], ...rows, ["b.example", null, "late"]] }]);
  const expected = rows.map(([url, text]) => `${url},${text},,${url},\n`).join("");
  expect(stdout === `url,note,column_3,normalized_url,url_error\n${expected}b.example,,late,b.example,\n`).toBe(true);
});

test.for([
  ["the workbook is damaged or cut short", workbook([{ rows: [["a.example"]] }]).subarray(0, 500)],
  ["Unzip it", zipSync({ "Pages.csv": strToU8("a.example") })],
  ["old .xls workbook", Buffer.from("d0cf11e0a1b11ae1", "hex")],
] as const)("%s", async ([message, content]) => {
  expect(await samelink("file a.xlsx", { "a.xlsx": content })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});
