import { expect, test } from "vitest";
import { TextIndex } from "../../cli/support/text-index.ts";

test("numbers texts exactly as a Map would", () => {
  const index = new TextIndex();
  const model = new Map<string, number>();
  let state = 1;
  const next = (below: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % below;
  };
  // Enough distinct keys that many pairs share all 32 bits of their hash, and some keys that come again.
  const wrong: string[] = [];
  for (let i = 0; i < 500_000; i++) {
    const key = i % 5 === 0 ? "x".repeat(next(300)) : `a.co/${next(2 ** 30).toString(36)}${next(2 ** 30).toString(36)}`;
    if (index.find(key) !== (model.get(key) ?? -1)) wrong.push(key);
    if (!model.has(key)) model.set(key, model.size);
    if (index.add(key) !== model.get(key)) wrong.push(key);
  }
  for (const [key, number] of model) if (index.find(key) !== number) wrong.push(key);
  expect([wrong, index.size]).toEqual([[], model.size]);
});

test("gives back any text, of any length", () => {
  const index = new TextIndex();
  const texts = ["", "é", "Ã©", "\0", "茶🍵", "x".repeat(5_000_000), "茶".repeat(2_000_000), "last"];
  expect(texts.map((text) => index.add(text))).toEqual([...texts.keys()]);
  expect(texts.every((text, number) => index.text(number) === text && index.find(text) === number)).toBe(true);
});
