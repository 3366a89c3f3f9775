import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { exported, samelink, utf16, workbook } from "../cli/helpers.ts";
import { startCli } from "../support/cli.ts";

const sample = (name: string) => ({ [name]: exported(name) });
const A = "https://example.com/a";
const B = "https://example.com/b";

describe("extract", () => {
  test.for([
    ["sitemap.xml", [A]],
    ["list.md", [A, "https://www.example.com/a/", B]],
    ["chat.txt", [A, `${A}?utm_source=x`]],
    ["notes.txt", [A, A, B, B]],
    ["nested.har", [A, B]],
  ])("%s, by name and from a pipe", async ([name, links]) => {
    const expected = { status: 0, stdout: `${links.join("\n")}\n`, stderr: "" };
    expect(await samelink(`extract ${name}`, sample(name))).toMatchObject(expected);
    expect(await samelink("extract -", {}, { input: exported(name) })).toMatchObject(expected);
  });

  test("reads several files in order, in each way of saving them", async () => {
    const xml = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>\r\n<a><loc>${A}/я</loc></a>`;
    const files = {
      "1.gz": gzipSync(xml("UTF-8")),
      2: utf16(`\ufeff${xml("UTF-16")}`),
      3: iconv.encode(xml("windows-1251"), "windows-1251"),
      4: `\ufeff${xml("windows-1251")}`,
      5: xml("ISO-8859-1"),
      6: iconv.encode(`<html><meta charset=koi8-r><a href="${A}/я">`, "koi8-r"),
      "7.csv": `url,clicks\n${A}/я,120\n`,
    };
    const { stdout } = await samelink(`extract ${Object.keys(files).join(" ")}`, files);
    expect(stdout).toBe(`${A}/я\n`.repeat(7));
  });

  test("says what it left out, and which flag adds it", async () => {
    const files = { "a.html": '<a href="a">a</a><img src="b">' };
    const { stdout, stderr } = await samelink("extract a.html", files);
    expect([stdout, stderr]).toEqual(["", expect.stringMatching(/1 relative link.*--base.*1 embedded.*--embedded/s)]);
    const all = await samelink("extract a.html --embedded --base https://example.com", files);
    expect(all).toMatchObject({ stdout: `${A}\n${B}\n`, stderr: "" });
  });

  test("expands no entity that a document declares", async () => {
    const xml = `<!DOCTYPE urlset [<!ENTITY x SYSTEM "other.txt"><!ENTITY y "&x;&x;">]>
      <urlset><loc>${B}/&y;</loc><loc>&x;</loc><loc>${A}</loc></urlset>`;
    expect(await samelink("extract a.xml", { "a.xml": xml, "other.txt": B })).toMatchObject({
      status: 0,
      stdout: `${A}\n`,
      stderr: expect.stringContaining("declares entities"),
    });
  });

  test.for([
    ["extract nope.xml", 1, "no such file"],
    ["extract a.xlsx", 1, '"samelink file" reads workbooks'],
    ["extract a.json", 0, "a.json ends in the middle"],
    ["extract a.xml", 1, "a.xml is cut short"],
    ["extract https://example.com/sitemap.xml", 2, "reads a file"],
    ["extract a.xml --base /docs", 2, "--base takes"],
  ])("%s", async ([line, status, message]) => {
    const files = { "a.xlsx": workbook([{ rows: [[A]] }]), "a.xml": `<urlset><loc>${A}`, "a.json": `["${A}` };
    expect(await samelink(line, files)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
  });
});

test.for([
  ["file", sample("sitemap.xml")],
  ["clean", sample("list.md")],
  ["dedupe", sample("list.md")],
  ["file", { "a.log": `10:00 fetched ${A} in 3 ms\n10:01 fetched ${B} in 4 ms\n` }],
  ["stats", sample("chat.txt")],
  ["file", { "a.xml": utf16(`\ufeff<rss><link>${A}</link></rss>`) }],
  ["file", { feeds: `<opml version="2.0"><outline xmlUrl="${A}"/></opml>` }],
  ["file", { "a.html": `<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<A HREF="${A}">` }],
  ["file", { "a.json": `[{"text":"see ${A}","n":1},{"text":"and ${B}","n":2}]` }],
])("%s names extract for a document (%#)", async ([command, files]) => {
  expect((await samelink(`${command} ${Object.keys(files)}`, files)).stderr).toContain("samelink extract");
});

test.for(["list.md", "chat.txt"])("clean names --text when it is given %s", async (name) => {
  expect((await samelink("clean", {}, { input: exported(name) })).stderr).toContain("samelink clean --text");
});

describe("clean --text", () => {
  async function cleaned(input: Buffer, ...flags: string[]) {
    const { child, done } = startCli(["clean", "--text", "--no-config", ...flags]);
    const chunks: Buffer[] = [];
    child.stdout.on("data", (chunk) => chunks.push(chunk));
    child.stdin.end(input);
    return { ...(await done), bytes: Buffer.concat(chunks) };
  }

  test.for([
    ["utf-8", "\ufeff來源\r\n[a](https://ann:pw@example.com/ü⟦?gclid=1⟧)。\r\rhttps://example.com/b⟦?gclid=1⟧。謝謝"],
    ["utf-8", '<!doctype html>\n<a href="https://example.com/?a=1⟦&amp;gclid=1⟧">\n\n'],
    ["utf-16le", "\ufeff😀 https://example.com/ü⟦?gclid=1⟧\r\n"],
    ["utf-16be", "\ufeff😀 https://example.com/ü⟦?gclid=1⟧\r\n"],
    ["windows-1252", "“https://example.com/café⟦?gclid=1⟧” 5 €\n"],
    ["windows-1251", "Вот https://example.com/я⟦?gclid=1⟧\n"],
    ["shift_jis", "表 https://example.com/a⟦?gclid=1⟧です\n", "--encoding=shift_jis"],
  ])("changes no other byte of %s (%#)", async ([encoding, text, ...flags]) => {
    const { bytes, stderr } = await cleaned(iconv.encode(text.replace(/[⟦⟧]/g, ""), encoding), ...flags);
    expect([bytes, stderr]).toEqual([iconv.encode(text.replace(/⟦.*?⟧/g, ""), encoding), ""]);
  });

  test("leaves and counts the links that could take text with them", async () => {
    const input = iconv.encode(`${A}?gclid=1很好\n${A}?gclid=1,120,7\n`, "gbk");
    const { bytes, stderr } = await cleaned(input);
    expect([bytes, stderr]).toEqual([input, expect.stringMatching(/left 1 link.*left 1 link.*--encoding/s)]);
  });

  test("takes files and texts, with the config and the flags", async () => {
    const files = {
      "a.md": "(https://ann@example.com/a?ref=1&x=2)\n",
      "samelink.config.json": '{"link":{"dropParams":["ref"],"stripCredentials":true}}',
    };
    const { stdout } = await samelink(`clean --text --drop-params x a.md <${B}?gclid=1>`, files);
    expect(stdout).toBe(`(${A})\n<${B}>\n`);
  });
});

test.for([
  [["clean", "--text"], `see ${A}\n`],
  [["extract"], `${A}?gclid=1\n`],
])("%j answers a line before the next has come", async ([args, expected]) => {
  const { child, done } = startCli(args);
  child.stdin.write(`see ${A}?gclid=1\n`);
  expect(String(await new Promise((resolve) => child.stdout.once("data", resolve)))).toBe(expected);
  child.stdin.end();
  await done;
});

// A small heap stands in for a large file. Each of these is one line of 40 MB.
test.for([
  ["extract a", "<urlset>", (text) => `<url><loc>${A}</loc><!-- ${text} --></url>`, "</urlset>"],
  ["extract a", "<html>", (text) => `<font title="${text}"><a href="${A}">`, ""],
  ["extract a", '{"a":"', (text) => `${text} ${A} `, '"}'],
  ["clean --text a", "", (text) => `${text} ${A} `, ""],
])("%s keeps nothing of %j", async ([line, start, item, end]) => {
  const files = { a: start + item("some words ".repeat(180)).repeat(20_000) + end };
  const { status, stdout } = await samelink(line, files, { env: { NODE_OPTIONS: "--max-old-space-size=24" } });
  expect([status, stdout.split(A).length - 1]).toEqual([0, 20_000]);
});
