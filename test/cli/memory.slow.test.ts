// A small heap stands in for a large file: whatever is kept for each row soon fills it.
import { expect, test } from "vitest";
import { samelink, workbook } from "./helpers.ts";

const env = { NODE_OPTIONS: "--max-old-space-size=32" };
const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => `${line(i)}\n`).join("");

test("dedupe keeps neither rows, nor rows without a key, nor the chunks that its keys came in", async () => {
  const note = "x".repeat(2000);
  const rows = lines(30_000, (i) => `${i % 2 ? `https://example.com/page/${i}` : "nope"},${note}`);
  const result = await samelink("dedupe a.csv -o b.csv", { "a.csv": `url,note\n${rows}` }, { env });
  expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining("30,000 kept") });
});

const longLinks = () => lines(50_000, (i) => `https://example.com/${"x".repeat(1000)}/${i >> 1}?ref=${i % 2}`);

test("dedupe points to samelink sql before memory runs out", async () => {
  expect(await samelink("dedupe a.txt", { "a.txt": longLinks() }, { env })).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining('"samelink sql"'),
  });
});

test.for([
  ["stats a.txt", { distinct_keys: 50_000, parameters: [{ name: "ref", extra_keys: 25_000, groups: 25_000 }] }],
  ["diff a.txt --against b.json", { changed_keys: 50_000, merged_groups: 25_000, after: { distinct_keys: 25_000 } }],
] as const)("%s counts more keys than fit in memory", async ([line, report]) => {
  const files = { "a.txt": longLinks(), "b.json": '{"key": {"dropParams": ["ref"]}}' };
  expect(JSON.parse((await samelink(`${line} --json`, files, { env })).stdout)).toMatchObject(report);
});

test("rows inside an object stream, and so does what lies around them", async () => {
  const rows = Array.from({ length: 40_000 }, (_, i) => ({ url: `a.example/${i}`, note: "x".repeat(1000) }));
  const files = { "a.json": JSON.stringify({ data: { rows }, after: "x".repeat(40_000_000) }) };
  const result = await samelink("file a.json -o b.jsonl", files, { env });
  expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining("40,000 rows, 0 without") });
});

test("a workbook's hyperlinks wait on disk", async () => {
  const rows = Array.from({ length: 40_000 }, () => ["Open"]);
  const targets = rows.map((_, i) => [`A${i + 1}`, `https://a.example/${"x".repeat(1000)}/${i}`]);
  const files = { "a.xlsx": workbook([{ rows, hyperlinks: Object.fromEntries(targets) }]) };
  const result = await samelink("stats a.xlsx --json", files, { env });
  expect(JSON.parse(result.stdout)).toMatchObject({ distinct_keys: 40_000 });
});

const manyOfOnePage = (query: (i: number) => string) => ({
  "a.txt": `https://example.com/a\n${lines(50_000, (i) => `https://example.com/a?${query(i)}${"x".repeat(1000)}`)}`,
  "b.json": '{"key": {"dropParams": ["sid"]}}',
});

test("diff counts more keys that become one than fit in memory", async () => {
  const files = manyOfOnePage((i) => `sid=${i}`);
  const { examples } = JSON.parse((await samelink("diff a.txt --against b.json --json", files, { env })).stdout);
  const firsts = ["", "?sid=0", "?sid=1", "?sid=2"].map((query) => `example.com/a${query}`);
  expect(examples.merged).toMatchObject([{ key: "example.com/a", size: 50_001 }]);
  expect(examples.merged[0].keys.map((key: string) => key.replace(/x+$/, ""))).toEqual(firsts);
});

test("stats ranks more names than fit in memory", async () => {
  const files = manyOfOnePage((i) => (i < 49_998 ? `n${i}` : `sid=${i}`));
  const { parameters } = JSON.parse((await samelink("stats a.txt --top 3 --json", files, { env })).stdout);
  const ranks = parameters.map(({ name, extra_keys }) => `${name.replace(/x+$/, "")} ${extra_keys}`);
  expect(ranks).toEqual(["sid 2", "n0 1", "n1 1"]);
});
