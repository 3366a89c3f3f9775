import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { VERSION } from "../../src/version.ts";
import { runCli, startCli } from "../support/cli.ts";
import { folderWith, samelink, utf16, windows1252 } from "./helpers.ts";

const LINK = "HTTP://WWW.Example.com/Path/?b=2&utm_source=x&a=1#top";

describe("links as arguments", () => {
  test.for([
    ["", "example.com/Path?a=1&b=2"],
    ["clean", "http://www.example.com/Path/?b=2&a=1#top"],
    ["--preset safe", "http://www.example.com/Path/?b=2&utm_source=x&a=1#top"],
    ["--no-strip-www --lowercase --drop-params a,c --keep-params=utm_*", "www.example.com/path?b=2&utm_source=x"],
  ])("samelink %s URL", async ([line, output]) => {
    expect(await samelink(`${line} ${LINK}`)).toMatchObject({ status: 0, stdout: `${output}\n`, stderr: "" });
  });

  test("a bad link gives an empty line, a message without the link, and exit 1", async () => {
    expect(await samelink("a.example ftp://ann:hunter2@b.example c.example")).toMatchObject({
      status: 1,
      stdout: "a.example\n\nc.example\n",
      stderr: expect.stringMatching(/^samelink: link 2: [^@]+ \(unsupported_scheme\)\n$/),
    });
  });

  test("a file's name gets a pointer to the file command", async () => {
    expect((await samelink("links.csv", { "links.csv": "" })).stderr).toContain('"samelink file links.csv"');
  });
});

describe("links on standard input", () => {
  test("one line out for each line in, whatever ends them", async () => {
    const result = await samelink("", {}, { input: "\ufeffa.example/\r\n\n/b\rwww.c.example" });
    expect(result).toMatchObject({ status: 1, stdout: "a.example\n\n\nc.example\n" });
    expect(result.stderr).toMatch(/^samelink: line 3: .+ \(relative_url\)\n$/);
  });

  test.for([
    ["UTF-16", utf16("\ufeffa.example/é€\r\n\r\n")],
    ["Windows-1252", windows1252("a.example/é€\n\n")],
    ["gzip", gzipSync("a.example/é€\n\n")],
  ] as const)("in %s", async ([, input]) => {
    expect(await samelink("clean", {}, { input })).toMatchObject({
      status: 0,
      stdout: "https://a.example/%C3%A9%E2%82%AC\n\n",
    });
  });

  test("a line without end is refused, and the stream goes on", async () => {
    const result = await samelink("", {}, { input: `a.example/${"x".repeat(3_000_000)}\nb.example\n` });
    expect(result).toMatchObject({
      status: 1,
      stdout: "\nb.example\n",
      stderr: expect.stringMatching(/line 1: .*too_long/),
    });
  });

  test("each line is answered before the next is sent", async () => {
    const { child, done } = startCli([]);
    for (const host of ["a.example", "b.example"]) {
      child.stdin.write(`www.${host}\n`);
      expect(String(await once(child.stdout, "data"))).toBe(`${host}\n`);
    }
    child.stdin.end();
    expect((await done).status).toBe(0);
  });

  test.for([[[]], [["file", "-"]]])("%j ends quietly on a closed pipe", async ([args]) => {
    const { child, done } = startCli(args);
    child.stdout.once("data", () => child.stdout.destroy());
    child.stdin.end("https://example.com/a\n".repeat(300_000));
    expect(await done).toMatchObject({ status: 0, stdout: expect.stringContaining("example.com/a"), stderr: "" });
  });
});

describe("the config file", () => {
  const config = {
    "samelink.config.json": '{"key": {"dropParams": ["a"], "stripWww": false}, "link": {"dropParams": ["b"]}}',
  };
  const link = "www.example.com/?a=1&b=2&c=3";

  test.for([
    ["", "www.example.com?b=2&c=3"],
    ["clean", "https://www.example.com/?a=1&c=3"],
    ["--strip-www --drop-params c", "example.com?b=2"],
    ["--no-config", "example.com?a=1&b=2&c=3"],
    ["--config other.json", "example.com?c=3"],
  ])("samelink %s", async ([line, output]) => {
    const files = { ...config, "other.json": utf16('\ufeff{"key": {"onlyParams": ["c"]}}') };
    expect((await samelink(`${line} ${link}`, files)).stdout).toBe(`${output}\n`);
  });

  test("is named by explain and by a file's summary, if it applied", async () => {
    const cwd = join(folderWith(config), "below");
    mkdirSync(cwd);
    const name = join("..", "samelink.config.json");
    const run = (line: string) => runCli(line.split(" "), { cwd, input: link });
    expect((await run(`explain ${link}`)).stdout).toContain(`\nConfig from ${name}\n`);
    expect(JSON.parse((await run(`explain ${link} --json`)).stdout).config).toBe(name);
    expect((await run("dedupe -")).stderr).toContain(` Config from ${name}.\n`);
    expect((await run("dedupe - --no-config")).stderr).toMatch(/^1 row(?!.*Config)/s);
    expect((await run(`explain ${link} --preset safe`)).stdout).toMatch(/^(?!.*Config).*Result: /s);
  });

  test("is found from a folder below", async () => {
    const cwd = join(folderWith(config), "a", "b");
    mkdirSync(cwd, { recursive: true });
    expect((await runCli([link], { cwd })).stdout).toBe("www.example.com?b=2&c=3\n");
  });

  test.for([
    ['{\n"key": {},\n}', "samelink.config.json, line 3: this is not valid JSON"],
    ['{"key": {"stripWWW": true}}', 'samelink.config.json: In "key": Option "stripWWW" is unknown'],
  ])("%j is wrong usage", async ([text, message]) => {
    const result = await samelink(link, { "samelink.config.json": text });
    expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });
});

describe("usage", () => {
  test.for([
    ["dedup links.csv -o out.csv", 'Did you mean "samelink dedupe"?'],
    ["stat links.csv", 'Did you mean "samelink stats"?'],
    ["normalize a.example", "needs no command"],
    ["--no-config file a.csv", "The command comes before its flags"],
    ["--strip-ww a.example", "Did you mean --strip-www?"],
    ["--preset tidy a.example", "--preset takes one of key, link, safe"],
    ["--edition 1999 a.example", 'Option "edition" must be'],
    ["--config missing.json a.example", "Cannot read missing.json: no such file or folder."],
    ["file", "IN is missing"],
    ["file a.csv b.csv", "Too many arguments"],
    ["file a.csv --column --strict", "--column needs a value"],
    ["stats a.csv --top many", "--top takes a whole number"],
    ["diff a.csv", "--against is missing"],
  ])("samelink %s exits 2", async ([line, message]) => {
    expect(await samelink(line)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });

  test("--version", async () => {
    expect((await samelink("--version")).stdout).toMatch(
      new RegExp(`^${VERSION}\nedition +2026\nkey +\\w{12}\nlink +\\w{12}\n$`),
    );
  });

  test("--version may follow other flags, but not --", async () => {
    const cwd = folderWith({ "other.json": '{"key": {"lowercase": true}}' });
    const [plain, first, last, asLink] = await Promise.all(
      ["--version", "--version --config other.json", "--config other.json --version", "-- --version"].map((line) =>
        runCli(line.split(" "), { cwd }),
      ),
    );
    expect(last).toMatchObject({ status: 0, stdout: first.stdout, stderr: "" });
    expect(last.stdout).not.toBe(plain.stdout);
    expect(asLink.stdout).not.toContain(VERSION);
  });

  test.for(["--help", "clean -h", "help file", "dedupe --help", "diff --help", "stats --help", "explain --help"])(
    "samelink %s has examples, and fits 80 columns",
    async (line) => {
      const { status, stdout } = await samelink(line);
      expect(status).toBe(0);
      expect(stdout).toMatch(/^Usage: samelink .*Examples\n {2}# .*--config FILE/s);
      expect(stdout.split("\n").filter((text) => text.length > 80)).toEqual([]);
    },
  );
});
