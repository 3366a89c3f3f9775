import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { cliPath, runCli, scratchDir } from "../support/cli.ts";
import { job, LOOPBACK, readEntries, redirect, serve } from "./support.ts";

test.each([
  [["--delay", "soon"], '--delay takes a number from 0 to 86400, not "soon"'],
  [["--max-size", "big"], "--max-size takes a size"],
  [["--allow-address", "127/8"], "--allow-address takes ranges"],
  [["--block", "*.example.com"], "--block takes host names"],
  [["--contact", "https://ann:hunter2@example.com/"], "--contact takes a web address without a password"],
  [["--contact", "https://example.com/\r\nCookie: a"], "--contact takes"],
  [["--follow", "a["], '--follow takes a CSS selector such as "a.next", not "a["'],
  [["--follow", "a:unheard-of"], "--follow takes a CSS selector"],
  [["--follow", "a", "--follow", " "], "it is empty"],
  [["--follow", "a", "--max-pages", "0"], "--max-pages takes"],
  [["--max-pages", "5"], "--max-pages needs --follow"],
  [["--merge", "nope"], "nope"],
  [["-o", "-"], "must be a plain file"],
])("%j is wrong usage, and leaves no file", async (flags, message) => {
  const { start, dir } = job(["url,tag"], { name: "in.csv" });
  const { status, stderr } = await start(...flags).done;
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toContain("hunter2");
  expect(readdirSync(dir).filter((name) => !name.endsWith(".lock"))).toEqual(["in.csv"]);
});

test("names a missing output, input or folder", async () => {
  const cwd = scratchDir();
  const complaint = async (...args: string[]) => (await runCli(["resolve", ...args], { cwd })).stderr;
  expect(await complaint("in.txt")).toContain("-o OUT.jsonl is missing");
  expect(await complaint("in.txt", "-o", "out.jsonl")).toContain("Cannot read in.txt: no such file");
  expect(await complaint("in.txt", "-o", "no/out.jsonl")).toContain("Cannot write no/out.jsonl: no such file");
});

test("reads what `samelink file` reads, such as compressed JSON Lines on standard input", async () => {
  const target = await serve(3);
  const short = await serve(2, { "/a": redirect(target.url("/t")) });
  const cwd = scratchDir();
  const input = gzipSync(`${JSON.stringify({ id: 1, link: short.url("/a"), tags: ["x", "y"] })}\n`);
  const args = ["resolve", "-", "-o", "out.jsonl", "--merge", "tags", "--shortener", short.host, ...LOOPBACK];
  const { stdout, stderr } = await runCli(args, { cwd, input });
  expect([stdout, stderr]).toEqual([
    "",
    expect.stringMatching(/^1 key: 1 resolved\. This run fetched 1 in [\d.]+ s\.\n$/),
  ]);
  expect(readEntries(join(cwd, "out.jsonl"))).toMatchObject([{ final_url: target.url("/t"), labels: ["x", "y"] }]);
});

test.each([
  ["robots-parser", ["resolve"]],
  ["css-select", ["resolve"]],
  ["htmlparser2", ["extract", "resolve"]],
])("%s is loaded only by %j", (library, commands) => {
  const folder = dirname(cliPath);
  // The build may break a line anywhere, within a string too.
  const sourceOf = (name) => readFileSync(join(folder, name), "utf8").replace(/\\\n|\s/g, "");
  const sources = readdirSync(folder).map((name) => [name, sourceOf(name)]);
  // main.js is CommonJS. A file that is loaded by `import()` costs nothing until then.
  const importersOf = (path) =>
    sources
      .filter(([, source]) => ["from", "import", "require("].some((word) => source.includes(`${word}"${path}"`)))
      .map(([name]) => name);
  const users = importersOf(library);
  expect(users.map((name) => name.split("-")[0])).toEqual(commands);
  expect(users.flatMap((name) => importersOf(`./${name}`))).toEqual([]);
});
