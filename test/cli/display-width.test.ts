import { expect, test } from "vitest";
import { columns } from "../../cli/reports/layout.ts";
import { displayWidth } from "../../cli/support/display-width.ts";
import { excerpt } from "../../cli/support/terminal.ts";

test.for([
  ["plain text", "a b", 3],
  ["a combining accent", "e\u0301", 1],
  ["Japanese, with its long vowel and its full stop", "コーヒー。", 10],
  ["a combining voicing mark", "か\u3099", 2],
  ["halfwidth kana", "ｶﾅ", 2],
  ["fullwidth signs", "Ａ￥", 4],
  ["Korean in separate letters", "한글".normalize("NFD"), 4],
  ["letters beyond 16 bits", "𠮷𝒜", 3],
  ["emoji of several characters", "👩‍👩‍👧👍🏽🇩🇪❤️", 8],
  ["a sign that is no emoji by itself", "©", 1],
] as const)("the width of %s", ([, text, width]) => {
  expect(displayWidth(text)).toBe(width);
});

test("a report's columns line up beside wide text", () => {
  expect(
    columns([
      ["検索", 1],
      ["query", 20],
    ]),
  ).toEqual(["  検索    1", "  query  20"]);
});

test("an excerpt is not cut inside a character", () => {
  expect([excerpt("ab🍵cd", 4), excerpt("a🍵cde", 4)]).toEqual(["ab…", "a🍵…"]);
});
