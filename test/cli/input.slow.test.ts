import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { jsonLines } from "../support/json-lines.ts";
import { samelink, utf16, windows1252 } from "./helpers.ts";

const CSV = 'id,url,title\n1,https://www.example.com/é/,Café “€”\n2,"example.org/a,b","Two, ""too"""\n3,n/a,\n';
const TSV = 'id\turl\ttitle\n1\thttps://www.example.com/é/\tCafé “€”\n2\texample.org/a,b\tTwo, "too"\n3\tn/a\t\n';
const RECORDS = [
  { id: "1", url: "https://www.example.com/é/", title: "Café “€”" },
  { id: "2", url: "example.org/a,b", title: 'Two, "too"' },
  { id: "3", url: "n/a", title: "" },
];
const JSONL = RECORDS.map((record) => `${JSON.stringify(record)}\n`).join("");
const ADDED = [
  { normalized_url: "example.com/%C3%A9", url_error: null },
  { normalized_url: "example.org/a,b", url_error: null },
  { normalized_url: null, url_error: "invalid_url" },
];
const EXPECTED = RECORDS.map((record, i) => ({ ...record, ...ADDED[i] }));

async function read(name: string, content: string | Buffer, flags = "") {
  const result = await samelink(`file ${name} --format jsonl ${flags}`, name === "-" ? {} : { [name]: content }, {
    input: content,
  });
  return { ...result, rows: jsonLines(result.stdout) };
}
const keysOf = async (...args: Parameters<typeof read>) => (await read(...args)).rows.map((row) => row.normalized_url);

describe("a file as people save it gives the same result as a clean one", () => {
  test.for<[string, string, string | Buffer]>([
    ["clean", "a.csv", CSV],
    ["a byte-order mark and CRLF", "a.csv", `\ufeff${CSV.replaceAll("\n", "\r\n")}`],
    ["old Mac line ends, and none at the end", "a.csv", CSV.trimEnd().replaceAll("\n", "\r")],
    ["Excel's Unicode text", "a.txt", utf16(`\ufeff${TSV}`)],
    ["UTF-16BE without a mark", "a.csv", utf16(CSV).swap16()],
    ["Windows-1252", "a.csv", windows1252(CSV)],
    ["semicolons", "a.csv", TSV.replaceAll("\t", ";")],
    ["a sep= line", "a.csv", `sep=|\r\n${TSV.replaceAll("\t", "|")}`],
    ["empty rows", "a.csv", `\n${CSV.replaceAll("\n", "\n,,\n \n")}\x1a`],
    ["a title", "a.csv", `Links, March 2026,\n\n${CSV}`],
    ["a preamble with a link", "a.csv", `# Report\nProperty:,https://example.com/\nDate:,2026\n${CSV}`],
    ["a delimiter after each row, and short rows", "a.csv", CSV.replaceAll("\n", ",\n").replace("n/a,,", "n/a")],
    ["a space after each comma", "a.csv", CSV.replace(/,(?!b| )/g, ", ")],
    ["a Markdown fence", "a.csv", `\`\`\`csv\n${CSV}\`\`\`\n`],
    ["a zero byte after the data", "a.csv", `${CSV}\0\n`],
    ["gzip under a plain name", "a.csv", gzipSync(TSV)],
    ["gzipped CSV on standard input", "-", gzipSync(CSV)],
    ["JSON Lines", "-", JSONL],
    ["JSON Lines named .json, with a comment and a comma too many", "a.json", `// links\n${JSONL.replace("}", ",}")}`],
    ["an indented array in UTF-16, named .jsonl", "a.jsonl", utf16(`\ufeff${JSON.stringify(RECORDS, null, 2)}`)],
    ["indented objects, as jq prints them", "-", RECORDS.map((record) => JSON.stringify(record, null, 2)).join("\r\n")],
    ["an array of arrays", "a.json", JSON.stringify([Object.keys(RECORDS[0]), ...RECORDS.map(Object.values)])],
  ])("%s", async ([, name, content]) => {
    expect(await read(name, content)).toMatchObject({ status: 0, rows: EXPECTED });
  });

  test("a space after a comma is dropped only if the whole header has them, and only one", async () => {
    const titleUnder = async (header: string) => (await read("a.csv", `${header}\n1,  b , a.example/\n`)).rows[0].title;
    expect(await titleUnder("id, title, url")).toBe(" b ");
    expect(await titleUnder("id,title,url")).toBe("  b ");
  });

  test("a guess is said aloud, and --encoding replaces it", async () => {
    const cyrillic = Buffer.from("url,title\nexample.com,\xc4\xe0\n", "latin1");
    expect((await read("a.csv", cyrillic)).stderr).toContain("a.csv, line 2: not UTF-8, so read as Windows-1252");
    expect((await read("a.csv", cyrillic, "--encoding cp1251")).rows[0].title).toBe("Да");
  });
});

describe("the header", () => {
  test("may be missing, even when the first link is bad", async () => {
    expect((await samelink("file a.csv", { "a.csv": "1,,x\n2,a.example/,y\n" })).stdout).toBe(
      "column_1,url,column_3,normalized_url,url_error\n1,,x,,empty\n2,a.example/,y,a.example,\n",
    );
  });

  test("--header and --no-header overrule the guess", async () => {
    expect(await keysOf("a.csv", "oops,x\na.example/,y\n", "--no-header")).toEqual([null, "a.example"]);
    expect((await read("a.csv", "a,b\nc,d\na.example/,y\n", "--header 2")).rows).toMatchObject([{ c: "a.example/" }]);
  });

  test("is told from a title that names links, and from a bad line with a comma", async () => {
    expect(await keysOf("a.csv", "Links\ntarget,n\na.example/x,1\n")).toEqual(["a.example/x"]);
    const list = "oops, sorry\na.example/1,2\nb.example\nc.example\n";
    expect(await keysOf("a.txt", list)).toEqual([null, "a.example/1,2", "b.example", "c.example"]);
  });

  test("is found below comments, and above rows that are mostly short", async () => {
    expect(
      await keysOf("a.csv", "# All pages, March\n\nLanding page,n\na.example/x,1\nb.example\nc.example\n"),
    ).toEqual(["a.example/x", "b.example", "c.example"]);
  });

  test.for([
    ["comments", "# a\n# b\n# c\n# d\nPage,Views", ""],
    ["a GA4 preamble", "# ----\n# Account: Acme, Inc\n# ----\n#\n# Start date: 20260101\nPage path,Views", ""],
    ["plain titles", "Report\nMarch\nAll users\nDraft\nTarget;Views", ""],
    ["a title that is a domain", "acme.com\nMarch\nAll users\nDraft\nPage,Views", ""],
    ["anything, with --header", "acme.com\na;b\nc;d\ne;f\nTarget,Views", "--header 5"],
  ])("of a short table of paths is found below %s", async ([, top, flags]) => {
    const rows = top.endsWith(";Views") ? "/a;1\n/a/;2\n" : "/a,1\n/a/,2\n";
    const { stdout } = await samelink(`dedupe a.csv --base https://acme.com --format jsonl ${flags}`, {
      "a.csv": `${top}\n${rows}`,
    });
    expect(jsonLines(stdout)).toMatchObject([{ Views: "1", normalized_url: "acme.com/a", count: 2 }]);
  });

  test('is not a lone "#", but may start with one', async () => {
    expect((await read("a.csv", "#\nTarget\na.example/x\n")).rows).toMatchObject([{ Target: "a.example/x" }]);
    expect((await read("a.csv", "#,Target\n1,a.example/x\n")).rows).toMatchObject([{ "#": "1" }]);
  });

  test("a plain list has one only if it names the links", async () => {
    expect(await keysOf("a.txt", "URL\na.example/\n")).toEqual(["a.example"]);
    expect(await keysOf("a.txt", "not a url\na.example/\n")).toEqual([null, "a.example"]);
  });
});

describe("the link column", () => {
  const TWO = "From,To,n\nhttps://ann:hunter2@a.example/,https://b.example/,1\n";

  test("of two, the message lists both", async () => {
    const { status, stderr } = await read("a.csv", TWO);
    expect(status).toBe(2);
    expect(stderr).toMatch(/--column From .*\n.*--column To /);
    expect(stderr).not.toContain("hunter2");
  });

  test.for(["TO", "2"])("--column %s", async (column) => {
    expect(await keysOf("a.csv", TWO, `--column ${column}`)).toEqual(["b.example"]);
  });

  test("is found by content, past addresses, file names and domains", async () => {
    const csv = "mail,file,origin,target\nann@a.example,a.pdf,a.example,https://b.example/x\n";
    expect(await keysOf("a.csv", csv)).toEqual(["b.example/x"]);
  });

  test.for([
    ["domain", "a.example"],
    ["company_domain", "a.example"],
    ["Site", "a.example"],
    ["hostname", "a.example"],
    ["Page", "/a"],
  ])("may be %s, even beside full links", async ([name, value]) => {
    const { status, stderr } = await read("a.csv", `${name},logo\n${value},https://cdn.example/x.png\n`);
    expect(status).toBe(2);
    expect(stderr).toMatch(new RegExp(`--column ${name} .*\n.*--column logo `));
  });

  test("is not a column of titles with a stray domain, nor the host from --details", async () => {
    const csv = `Page title,target\na.example,https://a.example/x\n${"About,https://a.example/x\n".repeat(4)}`;
    const { stdout } = await samelink("file a.csv --details", { "a.csv": csv });
    expect(await keysOf("a.csv", stdout, "--details --replace")).toEqual(Array(5).fill("a.example/x"));
  });

  test("may hold paths, with --base", async () => {
    expect(await keysOf("a.csv", "Top pages,Clicks\n/a/,3\n", "--base https://b.example")).toEqual(["b.example/a"]);
  });

  test("of a lone JSON record is not mistaken for a wrapper", async () => {
    expect(await keysOf("a.jsonl", '{"target":"https://a.example/","tags":[{"id":1}]}')).toEqual(["a.example"]);
  });

  test("may be nested in JSON, in any letter case, or no text at all", async () => {
    const { rows } = await read(
      "a.jsonl",
      '{"page":{"url":"a.example/"}}\n{"Page":{"URL":"b.example"}}\n{"page":{"url":7}}\n{}',
    );
    expect(rows.map((row) => row.normalized_url ?? row.url_error)).toEqual([
      "a.example",
      "b.example",
      "not_a_string",
      "empty",
    ]);
  });
});

describe("a quote in TSV that closes on a later line", () => {
  test.for(["\n", "\r\n"])("is text when each line is a row, with %j", async (end) => {
    const lines = ["title\turl", '"Open\ta.example/c', "plain\ta.example/e", 'TV 55"\ta.example/d', "last\tn/a"];
    const { rows, stderr } = await read("a.tsv", lines.join(end), "--strict");
    expect(rows.map((row) => row.title)).toEqual(['"Open', "plain", 'TV 55"', "last"]);
    expect(stderr).toContain("line 2: a quote opens here and closes on a later line");
    expect(stderr).toContain("a.tsv, line 5:");
  });

  test("is a quoted line break otherwise, with a note if the cell has tabs too", async () => {
    const plain = await read("a.tsv", 'url\ttitle\tn\na.example/c\t"see\nb.example/d"\t1\n');
    expect(plain.rows).toMatchObject([{ title: "see\nb.example/d" }]);
    expect(plain.stderr).not.toContain("line 2");
    const tabbed = await read("a.tsv", 'url\ttitle\na.example/c\t"one\n\ttwo"\n');
    expect(tabbed.rows).toMatchObject([{ title: "one\n\ttwo" }]);
    expect(tabbed.stderr).toContain("line 2: a quoted cell holds tabs and line breaks");
  });
});

describe("a cell with several links", () => {
  const notesFor = async (cell: string) => {
    const { rows, stderr } = await read("a.csv", `id,url\n1,https://a.example/\n2,"${cell}"\n3,"${cell}"\n`);
    expect(rows).toHaveLength(3);
    return stderr.match(/line \d+: several links/g) ?? [];
  };

  test.for([
    "https://a.example/x\nhttps://b.example/y",
    "a.example\r\nb.example",
    "https://a.example/x; https://b.example/y",
    "https://a.example/x https://b.example/y",
    "https://a.example/x,https://b.example/y",
  ])("gets one note: %j", async (cell) => {
    expect(await notesFor(cell)).toEqual(["line 3: several links"]);
  });

  test.for([
    "https://a.example/x\n",
    "https://a.example/Hello, world",
    "https://web.archive.org/web/2020/https://b.example/",
    "https://a.example/?urls=https://b.example/,https://c.example/",
  ])("is not %j", async (cell) => {
    expect(await notesFor(cell)).toEqual([]);
  });
});

describe("a comma in a link", () => {
  const MAPS = "https://a.example/@1,2\nhttps://a.example/@3,4\n";
  const KEYS = ["a.example/@1,2", "a.example/@3,4"];

  test.for([
    ["a.txt", MAPS, ""],
    ["a.csv", `url\n${MAPS}`, ""],
    ["-", MAPS, "--input-format lines"],
  ])("stays in %s %j %s", async ([name, content, flags]) => {
    expect(await keysOf(name, content, flags)).toEqual(KEYS);
  });

  test("gets its quotes when columns are added", async () => {
    const { stdout } = await samelink("file a.csv", { "a.csv": `url\n${MAPS}` });
    expect(stdout).toContain('\n"https://a.example/@1,2","a.example/@1,2",\n');
  });

  test("is asked about when nothing else tells", async () => {
    expect((await read("-", MAPS)).stderr).toContain('standard input, line 1: is "," part of the link');
  });
});

describe("a broken file is refused with the cause and the line", () => {
  const LONG = "x".repeat(5_000_000);
  test.for<[string, string, string | Buffer]>([
    ["line 5: 3 cells in a table of 2 columns", "a.csv", 'url,n\na.example,"x\r\ny"\n\nb.example/a,b,1\n'],
    ["line 3: a quote opens here and is not closed", "a.csv", 'url,n\na.example,1\nb.example,"x\nc.example,"y"\n'],
    ["line 2: a quote opens here and is not closed", "a.csv", 'url,n\na.example,"cut sho'],
    [
      "line 3: this is not UTF-8",
      "a.csv",
      Buffer.concat([Buffer.from("url,n\na.example,é\n"), windows1252("b.example,é\n")]),
    ],
    ["line 2: the record that starts here is not valid JSON", "a.jsonl", '{"url":"a.example"}\n{url:1}\n'],
    ['line 3: the array has no closing "]"', "a.json", '[\n"a.example",\n"b.example"\n'],
    ["line 2: a bracket or a quote is left open", "a.json", '{"rows":[{"url":"a.example"}],\n"next":"'],
    ["the gzip data is cut short", "a.csv.gz", gzipSync(CSV).subarray(0, 40)],
    ["line 1: this row is over the limit of 16,384 columns", "a.csv", `url${",".repeat(20_000)}\n`],
    ['Query it with "samelink sql"', "a.parquet", "PAR1\x15\x04"],
    ["is not text", "a.png", Buffer.from("89504e470d0a1a0a0000000d4948445200000001000000010806", "hex")],
    ["line 2: this record is over the limit", "a.txt", `a.example\n${LONG}`],
    ["line 2: this record is over the limit", "a.csv", `url,n\na.example,"${LONG}`],
    ["line 2: this record is over the limit", "a.jsonl", `{"url":"a.example"}\n{"url":"${LONG}`],
  ])("%s in %s", async ([message, name, content]) => {
    const { status, stderr } = await read(name, content);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect(status).toBeGreaterThan(0);
  });
});
