import { describe, expect, test } from "vitest";
import { jsonLines } from "../support/json-lines.ts";
import { samelink, withExports, workbook } from "./helpers.ts";

/** A file in which one link has each of these numbers. */
const numbered = (numbers: readonly string[], delimiter = ",") => ({
  "a.csv": `url${delimiter}n${delimiter}id\n${numbers.map((n, id) => ["a.example", `"${n}"`, `${id}\n`].join(delimiter)).join("")}`,
});

describe("--sum", () => {
  test("gives a page the clicks of all its rows", async () => {
    expect((await withExports("dedupe metrics.csv --sum Clicks --keep max:Clicks")).stdout).toBe(
      "Page,Clicks,normalized_url,count\nhttps://example.com/a,506,example.com/a,3\n",
    );
  });

  test.for([
    [["1,200", "300", ""], ",", "1500"],
    [["0,1", "0,2"], ";", "0,3"],
    [["0.1", "0.2", "1,000"], ",", "1000.3"],
    [["1.200", "0,50"], ";", "1200,50"],
    [["9007199254740993", "1"], ",", "9007199254740994"],
    [["$1,200.50", "($0.75)"], ",", "$1199.75"],
    [["", ""], ",", '""'],
  ] as const)("of %j", async ([numbers, delimiter, sum]) => {
    const { stdout } = await samelink("dedupe a.csv --sum n", numbered(numbers, delimiter));
    expect(stdout.split("\n")[1].split(delimiter)[1]).toBe(sum);
  });

  test("says how it read a number with two readings, and --decimal overrules it", async () => {
    const files = numbered(["1.200", "1"]);
    const { stdout, stderr } = await samelink("dedupe a.csv --sum n", files);
    expect([stdout, stderr]).toEqual([expect.stringContaining(",2.200,"), expect.stringContaining("--decimal")]);
    expect((await samelink("dedupe a.csv --sum n --decimal ,", files)).stdout).toContain(",1201,");
  });

  test.for([
    [["1", "n/a"], 'line 3: --sum "n": "n/a" is not a number'],
    [["1", "5%"], "rates do not add up"],
    [["$1", "€1"], 'another unit than "$1" on line 2'],
    [["1,200", "0,5", "0.5"], 'line 2: --sum "n": "1,200" can be read in two ways'],
  ] as const)("names %j, and writes nothing", async ([numbers, message]) => {
    const refused = { status: 1, stdout: "", stderr: expect.stringContaining(message) };
    expect(await samelink("dedupe a.csv --sum n", numbered(numbers))).toMatchObject(refused);
  });

  test("takes the numbers of JSON and of a workbook as they are", async () => {
    const rows = [
      ["url", "n"],
      ["a.example", 1.125],
      ["a.example", "0,5"],
    ];
    const files = {
      "a.xlsx": workbook([{ rows }]),
      "a.json": JSON.stringify(rows.slice(1).map(([url, n]) => ({ url, n }))),
    };
    for (const name of Object.keys(files)) {
      expect(jsonLines((await samelink(`dedupe ${name} --sum n --format jsonl`, files)).stdout)[0].n).toBe(1.625);
    }
  });
});

describe("--keep", () => {
  test.for([
    ["first", ["1", "2"], "0"],
    ["last", ["3", "2", "1"], "2"],
    ["max:n", ["", "900", "1,200", "1200"], "2"],
    ["min:n", ["", "5%", "-1%"], "2"],
    ["max:n", ["2026-01-31", "2026-02-01 09:00:00", "2026-02-01"], "1"],
  ] as const)("%s of %j", async ([which, numbers, id]) => {
    const { stdout } = await samelink(`dedupe a.csv --keep ${which} --format jsonl`, numbered(numbers));
    expect(jsonLines(stdout)).toMatchObject([{ id, count: numbers.length }]);
  });

  test("leaves each kept row in its place, across batches", async () => {
    const input = `url,n\n${"a.example,1\n".repeat(9000)}b.example,2\nnope,3\na.example,4\n`;
    for (const flags of ["--keep last", "--keep max:n"]) {
      const { stdout } = await samelink(`dedupe - ${flags} --format jsonl`, {}, { input });
      expect(jsonLines(stdout).map((row) => row.n)).toEqual(["2", "3", "4"]);
    }
  });

  test("takes nothing else", async () => {
    expect(await samelink("dedupe a.csv --keep best", numbered(["1"]))).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("--keep takes first, last"),
    });
  });
});

describe("--except", () => {
  const files = {
    "a.csv": "Page,n\nwww.a.example,1\na.example/,2\nb.example,3\nc.example,4\nn.a.,5\n",
    "list.txt": "https://a.example/?utm_source=x\nn.a.\n",
    "edges.csv": "From,To\nhttps://b.example/,https://c.example/\n",
  };
  const kept = async (flags: string) => {
    const { stdout, stderr } = await samelink(`dedupe a.csv --format jsonl ${flags}`, files);
    return {
      numbers: jsonLines(stdout)
        .map((row) => row.n)
        .join(""),
      stderr,
    };
  };

  test("drops the keys that another file has, and no row without a key", async () => {
    const { numbers, stderr } = await kept("--except list.txt --column Page");
    expect(numbers).toBe("345");
    expect(stderr).toContain("5 rows, 3 kept, 0 duplicates dropped, 2 dropped by --except, 1 without a key");
  });

  test("asks for the other file's column by its own flag", async () => {
    expect((await kept("--except edges.csv")).stderr).toContain("  --except-column To ");
    expect((await kept("--except edges.csv --except-column To")).numbers).toBe("135");
  });
});

describe("--clean", () => {
  const files = { "a.csv": "url\n/A/?b=1&utm_source=x#top\nn/a\n" };

  test.for([
    ["file", "url_error", "", "invalid_url"],
    ["dedupe", "count", "1", "1"],
  ])("makes %s write the clean link beside the key", async ([command, last, good, bad]) => {
    expect((await samelink(`${command} a.csv --clean --lowercase --base https://www.a.example`, files)).stdout).toBe(
      `url,normalized_url,clean_url,${last}
/A/?b=1&utm_source=x#top,a.example/a?b=1,https://www.a.example/A/?b=1#top,${good}
n/a,,,${bad}
`,
    );
  });
});
