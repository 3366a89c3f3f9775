import { expect, test } from "vitest";
import { parseUrl, tryCleanUrl } from "../../src/index.ts";
import { cleanText } from "../../src/text/index.ts";
import { caseInputs } from "../support/cases.ts";
import { readJsonLines } from "../support/json-lines.ts";

const cases = readJsonLines(new URL("cases.jsonl", import.meta.url));

test.for(cases)("$input", ({ input, output }) => {
  expect(cleanText(input)).toBe(output);
});

test.for([
  "HTTPS://Bücher.Example:443/Ü/../a%2fb?q=ü'⟦&utm_source=x⟧#Größe",
  "https://example.com⟦?gclid=1⟧ and https://example.com⟦?gclid=1⟧#top",
  "https://ann:secret@example.com/a?⟦gclid=1&⟧b=2",
  '<a href="https://example.com/?⟦utm_source=x&amp;⟧a=1&amp;b=2⟦&amp;gclid=1⟧&#38;c=3&d=4">',
  '{"url":"https://example.com/?a=1⟦\\u0026gclid=1⟧\\u0026b=2","text":"https://example.com/⟦?gclid=1⟧\\nnext"}',
  "https://example.com/a\\_b?c=1⟦&utm\\_source=x\\_y⟧",
  "**https://example.com/a⟦?gclid=1⟧** _https://example.com/b⟦?gclid=1⟧_ `https://example.com/c⟦?gclid=1⟧`",
  "https://example.com/a⟦?fbclid=Ab_⟧\r\nyoutu.be/aB3dE5fG7hI⟦?si=x⟧\r\n",
  "https://example.com/a⟦?utm_campaign=Feed:+News+(All+News)⟧ <https://example.com/b⟦?utm_term=a,b⟧>",
  "1,https://example.com/a⟦?gclid=1⟧,2 |https://example.com/b⟦?gclid=1⟧|c|",
  "看https://example.com/a⟦?utm_source=x⟧很好",
  "https://example.com/?⟦gclid=1&⟧ll=1,2",
])("only what is marked goes from %s", (text) => {
  expect(cleanText(text.replace(/[⟦⟧]/g, ""))).toBe(text.replace(/⟦.*?⟧/g, ""));
});

test.for([
  "https://example.com/a?utm_source=x,120,7",
  "https://example.com/a?utm_source=x[1]",
  "https://example.com/a?utm_source=x...and so on",
  "https://example.com/a?utm_source=(not set)",
  "https://example.com/a?utm_source={{ name }}&id=7",
  "https://example.com/a?utm_source=a)b&id=7",
])("a link whose end is in doubt stays: %s", (text) => {
  expect(cleanText(text)).toBe(text);
});

const wrapped = (target: string) => `www.google.com/url?q=${encodeURIComponent(target).replace(/['()]/g, escape)}`;

test.for([
  [`Go to ${wrapped("http://example.com/a?b=1&gclid=2")}.`, "Go to http://example.com/a?b=1."],
  [`https://${wrapped("https://example.com/?a=1&b=2")}&amp;sa=D`, "https://example.com/?a=1&amp;b=2"],
  [`[a](https://${wrapped("https://example.com/Tea_(meal)")})`, "[a](https://example.com/Tea_(meal))"],
  [`[a](https://${wrapped("https://example.com/a)b")})`, "[a](https://example.com/a%29b)"],
  [`<a href='https://${wrapped("https://example.com/'id='b")}'>`, "<a href='https://example.com/%27id=%27b'>"],
  [`1,https://${wrapped("https://example.com/a,b")},2`, "1,https://example.com/a%2Cb,2"],
])("a wrapper's target stays inside the marks around it: %s", ([text, expected]) => {
  expect(cleanText(text)).toBe(expected);
});

test.for([
  [{ dropParams: ["ref"], keepParams: ["gclid"] }, "http://ann@WWW.example.com/Ü/?gclid=1#top"],
  [{ forceScheme: "https", fragment: "drop" }, "https://ann@WWW.example.com/Ü/?ref=a"],
  [{ stripCredentials: true, stripTrailingSlash: true }, "http://WWW.example.com/Ü?ref=a#top"],
  [{ preset: "key" }, "example.com/Ü?ref=a"],
])("follows the options %j", ([options, expected]) => {
  expect(cleanText("(http://ann@WWW.example.com/Ü/?ref=a&gclid=1#top)", options)).toBe(`(${expected})`);
});

test("a link without a scheme is not relative, and stays if the options refuse it", () => {
  const text = "www.example.com/a?gclid=1";
  expect(cleanText(text, { base: "https://example.org/b/" })).toBe("www.example.com/a");
  expect(cleanText(text, { defaultScheme: null })).toBe(text);
});

test("bad options throw, also for a text without a link", () => {
  for (const options of [{ nope: 1 }, "link"]) {
    expect(() => cleanText("", options)).toThrow(expect.objectContaining({ code: "invalid_options" }));
  }
});

test("gives the engine's link for each of the engine's examples, and has then no more to do", () => {
  const links = caseInputs.filter((link) => /^https?:\/\/[^\s"<>\\|`]+$/.test(link) && !/&(amp;|#)/.test(link));
  expect(links.length).toBeGreaterThan(100);
  for (const link of links) {
    const cleaned = cleanText(`<${link}>`, { stripCredentials: true });
    expect(parseUrl(cleaned.slice(1, -1))?.href, link).toBe(parseUrl(tryCleanUrl(link) ?? link)?.href);
    expect(cleanText(cleaned)).toBe(cleaned);
  }
});
