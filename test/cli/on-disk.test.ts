// What is kept on disk must come back as it would from memory.
import { expect, test } from "vitest";
import { NumberList } from "../../cli/formats/xlsx/number-list.ts";
import { TextStore } from "../../cli/formats/xlsx/text-store.ts";
import { TextsById } from "../../cli/formats/xlsx/texts-by-id.ts";
import { MAX_PART_BYTES } from "../../cli/support/hashed-parts.ts";
import { Partitions } from "../../cli/support/partitions.ts";

/** The numbers below `count`, out of order. */
const shuffled = (count: number) => Array.from({ length: count }, (_, i) => (i * 7919) % count);

async function partsOf(records: string[], fieldsInName?: number) {
  const partitions = new Partitions(fieldsInName);
  for (const record of records) partitions.add(record);
  const parts: string[][] = [];
  for await (const part of partitions.parts()) parts.push([...part]);
  return parts;
}

const nameOf = (record: string) => record.split("\n", 1)[0];

test("a name's records come back in one part and in their order, and only one name can make a part large", async () => {
  // The first name overfills its part, so the other names there need a second split. Some records are longer than a piece.
  const records = Array.from({ length: 30_000 }, (_, i) => {
    const rest = `${i}${"é".repeat(i % 1000 < 2 ? 9000 : 30)}`;
    return `${i % 2 ? "crowded" : `name${i % 7000}`}\n${rest}`;
  });
  const parts = await partsOf(records);
  expect(parts.flatMap((part) => [...new Set(part.map(nameOf))])).toHaveLength(3501);
  const [before, after] = [records, parts.flat()].map((all) => Map.groupBy(all, nameOf));
  expect([...before].every(([name, own]) => own.join() === after.get(name)?.join())).toBe(true);
  const large = parts.filter((part) => Buffer.byteLength(part.join("")) > MAX_PART_BYTES);
  expect(large.map((part) => [...new Set(part.map(nameOf))])).toEqual([["crowded"]]);
});

test("a name may be two fields, or the whole record", async () => {
  const records = shuffled(30_000).map((i) => `${"x".repeat(30)}\n${i >> 1}${i % 2 ? "\nmore" : ""}`);
  const parts = await partsOf(records, 2);
  expect(parts.length).toBeGreaterThan(100);
  expect(parts.flatMap((part) => [...new Set(part.map((record) => record.split("\n")[1]))])).toHaveLength(15_000);
});

test("numbers are set and read in any order", () => {
  const list = new NumberList();
  const places = shuffled(3000).map((i) => i * 100 + (i % 2) * 2 ** 40);
  for (const place of places) list.set(place, place + 0.5);
  expect(places.filter((place) => list.get(place) !== place + 0.5 || list.get(place + 1) !== 0)).toEqual([]);
  list.close();
});

test("texts are found while others are still being added", () => {
  const store = new TextStore();
  const textOf = (i: number) => (i % 11 ? `茶${i}`.repeat(i % 997 ? 9 : 9000) : "");
  const isRight = (i: number) => store.get(i) === textOf(i);
  const wrong = [...Array(20_000).keys()].filter((i) => store.add(textOf(i)) !== i || !isRight(i) || !isRight(i >> 1));
  expect([wrong, store.get(20_000), store.get(19_000.5)]).toEqual([[], undefined, undefined]);
  store.close();
});

test("ids of any form are told apart, and the last text of an id counts", () => {
  const texts = new TextsById();
  const ids = shuffled(3000).flatMap((i) => [`rId${i}`, `r${i}`, `R${i.toString(16)}f${i}c`]);
  for (const id of ids) texts.set(id, "old");
  for (const id of ids) texts.set(id, `text of ${id}`);
  expect(ids.filter((id) => texts.get(id) !== `text of ${id}`)).toEqual([]);
  expect(["rId3000", "rId07", "7", ""].map((id) => texts.get(id))).toEqual(Array(4).fill(undefined));
  texts.close();
});
