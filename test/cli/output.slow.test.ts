import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { urlDetails } from "../../src/index.ts";
import { runCli, startCli } from "../support/cli.ts";
import { jsonLines } from "../support/json-lines.ts";
import { folderWith, samelink } from "./helpers.ts";

const CSV = "url,n\nwww.a.example,1\nnope,2\n";
const RESULT = "url,n,normalized_url,url_error\nwww.a.example,1,a.example,\nnope,2,,invalid_url\n";
const output = async (...args: Parameters<typeof samelink>) => (await samelink(...args)).stdout;

describe("samelink file", () => {
  test("bad rows are no failure, unless --strict", async () => {
    const stderr = '2 rows, 1 without a key. Links from "url".\n';
    const result = await samelink("file a.csv", { "a.csv": CSV });
    expect({ ...result, stderr: result.stderr.replace(/, in .* s/, "") }).toMatchObject({
      status: 0,
      stdout: RESULT,
      stderr,
    });
    const strict = await samelink("file a.csv --strict", { "a.csv": CSV });
    expect(strict).toMatchObject({ status: 1, stdout: RESULT, stderr: expect.stringContaining("a.csv, line 3: ") });
  });

  test("--details adds the library's record in snake_case", async () => {
    const url = "http://blog.example.co.uk/page?b=2&a=1";
    const snakeCase = (name: string) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    const record = Object.fromEntries(Object.entries(urlDetails(url)).map(([name, value]) => [snakeCase(name), value]));
    const [good, bad] = jsonLines(
      await output("file a.json --details --format jsonl", { "a.json": `["${url}", "x"]` }),
    );
    expect(good).toEqual({ url, url_error: null, ...record });
    expect(Object.keys(bad)).toEqual(Object.keys(good));
  });

  test("a plain list becomes TSV, and an empty file a bare header", async () => {
    const header = "url\tnormalized_url\turl_error\n";
    expect(await output("file -", {}, { input: "www.a.example\n" })).toBe(`${header}www.a.example\ta.example\t\n`);
    expect(await output("file -")).toBe(header);
  });
});

describe("the user's own data", () => {
  test("CSV keeps its delimiter, quotes, line breaks and formulas", async () => {
    const rows = ['a.example;"007";=1+1;""', 'b.example; 1,50 ;"x\r\ny";5" disk'];
    expect(await output("file a.csv", { "a.csv": `url;a;b;c\r\n${rows.join("\r\n")}\r\n` })).toBe(
      `url;a;b;c;normalized_url;url_error\n${rows[0]};a.example;\n${rows[1]};b.example;\n`,
    );
  });

  test("a database's TSV has quotes that enclose nothing", async () => {
    const tsv = 'url\ttitle\na.example\t"Dune" reviewed\nb.example\t"Open\nc.example\tx\n';
    const titles = jsonLines(await output("file a.tsv --format jsonl", { "a.tsv": tsv })).map((row) => row.title);
    expect(titles).toEqual(['"Dune" reviewed', '"Open', "x"]);
  });

  test("JSON keeps every value's spelling, in JSON and in CSV", async () => {
    const members = '"id":12345678901234567890123,"url":"a.example","x":[1.0,-0,1e400],"s":"\\u00e9","__proto__":NaN';
    const files = { "a.json": `[{${members}}]` };
    expect(await output("file a.json", files)).toBe(
      `[\n{${members},"normalized_url":"a.example","url_error":null}\n]\n`,
    );
    expect(await output("file a.json --format csv", files)).toBe(
      'id,url,x,s,__proto__,normalized_url,url_error\n12345678901234567890123,a.example,"[1.0,-0,1e400]",é,NaN,a.example,\n',
    );
  });

  test("a field that first shows late in JSON still gets its column", async () => {
    const input = `${'{"url":"a.example"}\n'.repeat(20_000)}{"late":1,"url":"b.example"}\n`;
    const lines = (await output("file - --format csv", {}, { input })).trimEnd().split("\n");
    expect([lines[0], lines[1], lines.at(-1)]).toEqual([
      "url,late,normalized_url,url_error",
      "a.example,,a.example,",
      "b.example,1,b.example,",
    ]);
  });

  test("repeated and missing column names lose nothing in JSON", async () => {
    const [row] = jsonLines(await output("file a.csv --format jsonl", { "a.csv": ",url,n,N\n0,a.example,1,2\n" }));
    expect(row).toMatchObject({ column_1: "0", n: "1", N_2: "2" });
  });

  test.for([
    ["a.csv", "url,normalized_url\nwww.a.example,old.example\n"],
    ["a.jsonl", '{"url":"www.a.example","normalized_url":"old.example"}\n'],
  ])("a column of an added one's name in %s is overwritten only with --replace", async ([name, content]) => {
    const rowWith = async (flags: string) =>
      jsonLines(await output(`file ${name} --format jsonl ${flags}`, { [name]: content }))[0];
    const own = { url: "www.a.example", url_error: null };
    expect(await rowWith("")).toEqual({ ...own, normalized_url: "old.example", normalized_url_2: "a.example" });
    expect(await rowWith("--replace")).toEqual({ ...own, normalized_url: "a.example" });
  });
});

describe("formulas", () => {
  const files = { "a.jsonl": '{"url":"https://-a.example/","=x":"@SUM(1)","n":-5}\n' };

  test("every cell that is new to CSV is escaped", async () => {
    expect(await output("file a.jsonl --format csv", files)).toBe(
      "url,'=x,n,normalized_url,url_error\nhttps://-a.example/,'@SUM(1),-5,'-a.example,\n",
    );
  });

  test("unless the file is bound for a database", async () => {
    expect(await output("file a.jsonl --format csv --no-escape-formulas --bom", files)).toBe(
      "\ufeffurl,=x,n,normalized_url,url_error\nhttps://-a.example/,@SUM(1),-5,-a.example,\n",
    );
  });
});

describe("-o", () => {
  test("OUT may be IN, through a symbolic link, and keeps its permissions", async () => {
    const cwd = folderWith({ "real.csv": CSV });
    chmodSync(join(cwd, "real.csv"), 0o640);
    symlinkSync("real.csv", join(cwd, "a.csv"));
    expect(await runCli(["file", "a.csv", "-o", "a.csv"], { cwd })).toMatchObject({ status: 0, stdout: "" });
    expect(readFileSync(join(cwd, "real.csv"), "utf8")).toBe(RESULT);
    expect(statSync(join(cwd, "real.csv")).mode & 0o777).toBe(0o640);
    expect(lstatSync(join(cwd, "a.csv")).isSymbolicLink()).toBe(true);
    expect(readdirSync(cwd).sort()).toEqual(["a.csv", "real.csv"]);
  });

  test("the extension picks the format and gzip", async () => {
    const { cwd } = await samelink("file a.csv.gz -o b.TSV.gz", { "a.csv.gz": gzipSync(CSV) });
    expect(String(gunzipSync(readFileSync(join(cwd, "b.TSV.gz"))))).toBe(RESULT.replaceAll(",", "\t"));
  });

  test.for([
    ["b.xlsx", 2, "does not write .xlsx"],
    ["missing/b.csv", 1, "Cannot write missing/b.csv: no such file or folder."],
    [".", 1, "it is a folder"],
  ] as const)("%s is refused", async ([out, status, message]) => {
    expect(await samelink(`file a.csv -o ${out}`, { "a.csv": CSV })).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
  });

  const MANY = `url,n\n${"https://a.example/page,1\n".repeat(20_000)}`;

  test("a late failure leaves the old file", async () => {
    const { cwd, status } = await samelink("file a.csv -o b.csv", { "a.csv": `${MANY}a,b,c\n`, "b.csv": "old" });
    expect([status, readFileSync(join(cwd, "b.csv"), "utf8"), readdirSync(cwd).length]).toEqual([1, "old", 2]);
  });

  test.for(["SIGINT", "SIGTERM"] as const)("%s leaves the old file", async (signal) => {
    const cwd = folderWith({ "b.csv": "old" });
    const { child, done } = startCli(["file", "-", "-o", "b.csv"], { cwd });
    child.stdin.write(MANY);
    await vi.waitUntil(() => readdirSync(cwd).length === 2, { timeout: 60_000 });
    child.kill(signal);
    expect([(await done).signal, readFileSync(join(cwd, "b.csv"), "utf8"), readdirSync(cwd)]).toEqual([
      signal,
      "old",
      ["b.csv"],
    ]);
  });
});

describe("samelink dedupe", () => {
  const csv =
    "url,label,src\nnope,x,s\nwww.a.example,,s\nb.example,=b,s\na.example/,@one,t\nnope,x,s\na.example,two,s\na.example,@one,s\n";

  test("keeps first rows and rows without a key, in order", async () => {
    const { stdout, stderr } = await samelink("dedupe a.csv", { "a.csv": csv });
    expect(stdout).toBe(
      "url,label,src,normalized_url,count\nnope,x,s,,1\nwww.a.example,,s,a.example,4\nb.example,=b,s,b.example,1\nnope,x,s,,1\n",
    );
    expect(stderr).toContain("7 rows, 4 kept, 3 duplicates dropped, 2 without a key");
  });

  test("--merge joins distinct values, and escapes only the cells that it changes", async () => {
    const stdout = await output("dedupe a.csv --merge LABEL --merge src --join-with |", { "a.csv": csv });
    expect(stdout).toContain("\nwww.a.example,'@one|two,s|t,a.example,4\nb.example,=b,s,b.example,1\n");
  });

  test("--merge gives JSON an array, with large numbers whole", async () => {
    const input =
      '{"url":"a.example"}\n{"url":"a.example/","id":[9007199254740993,"é"]}\n{"url":"a.example","id":"\\u00e9"}\n';
    expect(await output("dedupe - --merge id", {}, { input })).toBe(
      '{"url":"a.example","id":[9007199254740993,"é"],"normalized_url":"a.example","count":3}\n',
    );
  });

  test("--merge of an unknown column is wrong usage", async () => {
    const result = await samelink("dedupe a.csv --merge lable", { "a.csv": csv });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('Did you mean "label"?') });
  });
});
