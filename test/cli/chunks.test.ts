// A pipe cuts its bytes anywhere, which a test of the whole process cannot steer. So these feed the readers directly.
import fc from "fast-check";
import { expect, test } from "vitest";
import { delimitedRecords } from "../../cli/formats/delimited/records.ts";
import { jsonRecords } from "../../cli/formats/json/records.ts";
import { decodeText } from "../../cli/formats/text/decode.ts";
import { readLines } from "../../cli/formats/text/lines.ts";

const SETTINGS = { seed: 2026, numRuns: 500 };
const lineEnd = fc.constantFrom("\n", "\r\n", "\r");
const textOf = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
const cutting = fc.record({
  sizes: fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1 }),
  encoding: fc.constantFrom<BufferEncoding>("utf8", "utf16le"),
});

function inPieces(text: string, { sizes, encoding }: { sizes: number[]; encoding: BufferEncoding }) {
  const bytes = Buffer.from(`\ufeff${text}`, encoding);
  const chunks: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
    chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]));
  }
  return decodeText(chunks, { name: "test" });
}

async function all<Item>(batches: AsyncIterable<Item[]>) {
  const items: Item[] = [];
  for await (const batch of batches) items.push(...batch);
  return items;
}

/** The line that each of these texts starts on, when they follow each other. */
function startLines(texts: string[]) {
  return texts.map(
    (_, i) =>
      texts
        .slice(0, i)
        .join("")
        .split(/\r\r\n|\r\n?|\n/).length,
  );
}

test("lines", () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(textOf("a", "é", "€", "😀", " "), lineEnd)), cutting, async (lines, cuts) => {
      const text = lines.map(([line, end]) => `x${line}${end}`).join("");
      expect(await all(readLines(inPieces(text, cuts), 100))).toEqual(lines.map(([line]) => `x${line}`));
    }),
    SETTINGS,
  ));

test("CSV cells, their spelling and their line numbers", () => {
  const row = fc.array(textOf("a", "é", "😀", ",", '"', " ", "\n", "\r\n", "\r"), { minLength: 2, maxLength: 4 });
  const spell = (cells: string[]) =>
    cells.map((cell) => (/[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(",");
  return fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(row, lineEnd)), cutting, fc.boolean(), async (rows, cuts, lastIsOpen) => {
      const texts = rows.map(([cells, end], i) => spell(cells) + (lastIsOpen && i === rows.length - 1 ? "" : end));
      const records = await all(delimitedRecords("test", inPieces(texts.join(""), cuts), ","));
      const lines = startLines(texts);
      expect(records.filter(({ raw }) => raw !== "")).toEqual(
        rows.map(([cells], i) => ({ line: lines[i], cells, raw: spell(cells) })),
      );
    }),
    SETTINGS,
  );
});

test("JSON records and their line numbers", () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.jsonValue({ maxDepth: 2 })), cutting, fc.boolean(), async (values, cuts, inArray) => {
      const texts = values.map((value, i) => `${JSON.stringify(value, null, i % 2)}${inArray ? "," : ""}\r\n`);
      const text = inArray ? `[${texts.join("")}]` : texts.join("");
      const records = await all(jsonRecords("test", inPieces(text, cuts), inArray));
      const lines = startLines(texts);
      expect(records.map(({ line, json }) => [line, json])).toEqual(
        values.map((value, i) => [lines[i], JSON.stringify(value)]),
      );
    }),
    SETTINGS,
  ));
