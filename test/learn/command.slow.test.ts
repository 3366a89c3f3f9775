import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { html, job, reply, serve } from "../resolve/support.ts";
import { runCli, scratchDir } from "../support/cli.ts";
import { pages, type Rows } from "./tables.ts";

const SESSIONS = pages(40, (n) => [`shop.example/p/${n}`, `shop.example/p/${n}?sid=a${n}`]);
const DROP_SID = { match: "shop.example/p/*", dropParams: ["sid"] };

const csvOf = (rows: Rows) => `url,title\n${rows.map((row) => row.join(",")).join("\n")}\n`;

function project(table: string, name = "in.csv") {
  const cwd = scratchDir();
  writeFileSync(join(cwd, name), table);
  const run = (...flags: string[]) => runCli(["learn", name, ...flags], { cwd });
  const report = async (...flags: string[]) => JSON.parse((await run("--json", ...flags)).stdout);
  return { cwd, run, report };
}

test("it adds to the config, and a second run adds nothing", async () => {
  const { cwd, run } = project(csvOf(SESSIONS));
  const path = join(cwd, "samelink.config.json");
  const own = { match: "b.example", dropParams: ["mine"] };
  writeFileSync(path, JSON.stringify({ key: { edition: "2027", rules: [own] }, link: { stripWww: true } }));
  const printed = await run("--same", "title");
  const note = "Learned from 40 pages: shop.example/p/1?sid=a1 is shop.example/p/1";
  expect(JSON.parse(printed.stdout)).toEqual({
    key: { edition: "2027", rules: [own, { ...DROP_SID, note }] },
    link: { stripWww: true },
  });
  expect(printed.stderr).toMatch(/40 +40 +shop\.example\/p\/\*: remove sid/);
  expect(printed.stderr).toMatch(/0 \(0%\) before, \d+ \(100%\) after/);
  expect(printed.stderr).toMatch(/stored must be computed again.*samelink diff in\.csv/s);

  for (const added of ["1 new rule,", "0 new rules,"]) {
    expect((await run("--same", "title", "-o", path)).stderr).toContain(added);
    expect(readFileSync(path, "utf8")).toBe(printed.stdout);
  }
});

test("the flags set the support and what may speak against a rule", async () => {
  const { report } = project(csvOf([...SESSIONS, ["https://shop.example/p/1?sid=z", "Another page"]]));
  expect(await report("--same", "title")).toMatchObject({
    rules: [],
    held_back: [{ rule: DROP_SID, reason: "different_pages" }],
    keys_change: false,
  });
  const lenient = ["--same", "title", "--max-against", "1"];
  expect(await report(...lenient)).toMatchObject({ keys_change: true, config: { key: { rules: [DROP_SID] } } });
  expect((await report(...lenient, "--min-support", "41")).rules).toEqual([]);
});

test("--same takes a JSON path, and a long id keeps its digits", async () => {
  const lines = SESSIONS.map(([url], at) => `{"url":"${url}","page":{"id":9007199254740992${(at >> 1) + 10}}}\n`);
  const { report } = project(lines.join(""), "in.jsonl");
  expect(await report("--same", "page.id")).toMatchObject({ pages: 40, rules: [{ rule: DROP_SID }] });
});

test("the gain of a large table is measured on a sample of it", async () => {
  const sites = pages(12_000, (n) => ["", `?sid=a${n}`].map((end) => `s${n % 300}.example/p/${n}${end}`), "Small");
  const large = pages(14_000, (n) => [`shop.example/p/${n}`, `shop.example/p/${n}?sid=a${n}`]);
  const { rules, set_aside: gain } = await project(csvOf([...sites, ...large])).report("--same", "title");
  expect(rules).toHaveLength(301);
  expect(gain.pages / 26_000).toBeCloseTo(0.1, 1);
  expect(gain).toMatchObject({ before: { merges: 0 }, after: { merges: gain.pages, conflicts: 0 } });
});

test.for([
  [[], "--same is missing"],
  [["--same", "titel"], 'Did you mean "title"?'],
  [["--same", "url", "--column", "url"], "--same names the column with the links"],
  [["--same", "title", "--preset", "link"], "rules for keys"],
  [["--same", "title", "-o", "in.csv"], "-o must name a new file or a valid config"],
])("%j is refused, and nothing is written", async ([flags, message]) => {
  const { cwd, run } = project(csvOf(SESSIONS));
  expect(await run(...flags)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  expect(readFileSync(join(cwd, "in.csv"), "utf8")).toBe(csvOf(SESSIONS));
});

test("the output of resolve --canonical works as it is", async () => {
  const site = await serve(1, { "/robots.txt": reply(404), "/p/4": reply(404), "/p/5/print": reply(410) });
  site.routes["*"] = (response, request) =>
    html(`<link rel="canonical" href="${/^\/p\/\d+/.exec(request.url)?.[0]}">`)(response, request);
  const paths = [1, 2, 3, 4, 5].flatMap((n) => [`/p/${n}?sid=a${n}`, `/p/${n}/print`]);
  const { dir, run } = job(paths.map(site.url));
  await run("--canonical", "--retries", "0");

  for (const column of ["final_url", "final_normalized_url"]) {
    const { stdout } = await runCli(["learn", "out.jsonl", "--same", column, "-o", `${column}.json`, "--json"], {
      cwd: dir,
    });
    expect(JSON.parse(stdout)).toMatchObject({ pages: 5, rows_without_value: 2 });
    const links = ["/p/9?sid=z", "/p/9/print"].map(site.url);
    const keys = await runCli(["--config", `${column}.json`, ...links], { cwd: dir });
    expect(keys.stdout).toBe(`${site.key("/p/9")}\n`.repeat(2));
  }
});
