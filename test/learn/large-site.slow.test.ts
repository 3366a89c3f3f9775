// A large site gets its first look at a sample of its pages.
import { expect, test } from "vitest";
import { learn, pages } from "./tables.ts";

const PAGES = 20_000;
const RARE = [7, 7001, 19_003];

const spellingsOf = (n: number) => [
  `shop.example/p/${n}`,
  `shop.example/p/${n}?sid=s${n}`,
  ...(RARE.includes(n) ? [`shop.example/p/${n}?mail=m${n}`] : []),
];

test("a common rule counts all its pages, and a rare one is found too", () => {
  const { findings } = learn(pages(PAGES, spellingsOf));
  expect(findings.map(({ rule, pages }) => [rule.dropParams, pages])).toEqual([
    [["sid"], PAGES],
    [["mail"], RARE.length],
  ]);
});

test("a common rule that one page speaks against is held back once, and hides no rare one", () => {
  const { rules, heldBack } = learn([...pages(PAGES, spellingsOf), ["https://shop.example/p/9?sid=x", "Another page"]]);
  expect(heldBack.map(({ rule, objection }) => [rule.dropParams, objection])).toEqual([[["sid"], "different_pages"]]);
  expect(rules.filter(({ where }) => !where)).toEqual([{ match: "shop.example/p/*", dropParams: ["mail"] }]);
});
