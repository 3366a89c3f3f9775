// Reads a VARCHAR column. DuckDB's Node API makes a native buffer for each value, which takes longer than normalizing
// the link. A chunk's values mostly lie side by side in memory, so this fetches each stretch of neighbours at once.
import { isAscii } from "node:buffer";
import type { DuckDBDataChunk } from "@duckdb/node-api";
import { NON_ASCII } from "../../src/unicode/punycode.ts";
import type { DuckDBModules } from "./load.ts";
import { asBuffer, HALF, MAX_SHORT_LENGTH, POINTER_AT, ROW_BYTES, TEXT_AT } from "./text-rows.ts";

/** A smaller gap holds no whole page of memory, so it can be read if the texts on both sides of it can. */
const PAGE_BYTES = 4096;

interface LongText {
  row: number;
  length: number;
  /** From a place near the chunk's texts, since a whole address may not fit in one number. */
  address: number;
}

/** Texts that lie close together. `length` counts the bytes from the start of `first` to the end of the last. */
interface Stretch {
  first: LongText;
  length: number;
  texts: LongText[];
}

const offsetOf = (text: LongText, from: LongText): number => text.address - from.address;

function stretchesOf(texts: LongText[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const text of texts.toSorted(offsetOf)) {
    const last = stretches.at(-1);
    if (last && offsetOf(text, last.first) - last.length < PAGE_BYTES) {
      last.length = Math.max(last.length, offsetOf(text, last.first) + text.length);
      last.texts.push(text);
    } else {
      stretches.push({ first: text, length: text.length, texts: [text] });
    }
  }
  return stretches;
}

/** The values in one column of a chunk. */
export function readTexts({ bindings }: DuckDBModules, input: DuckDBDataChunk, column: number): (string | null)[] {
  const { rowCount } = input;
  const vector = bindings.data_chunk_get_vector(input.chunk, column);
  const rows = asBuffer(bindings.vector_get_data(vector, rowCount * ROW_BYTES));
  // One bit for each row. It is absent if no row is NULL.
  const validity: Uint8Array | null = bindings.vector_get_validity(vector, Math.ceil(rowCount / 8));

  const view = new DataView(rows.buffer, rows.byteOffset, rows.length);
  const values = new Array<string | null>(rowCount).fill(null);
  const longTexts: LongText[] = [];
  let firstHigh: number | undefined;
  for (let row = 0; row < rowCount; row++) {
    if (validity && !((validity[row >> 3] as number) & (1 << (row % 8)))) continue;
    const at = row * ROW_BYTES;
    const length = view.getUint32(at, true);
    if (length <= MAX_SHORT_LENGTH) {
      values[row] = rows.toString("utf8", at + TEXT_AT, at + TEXT_AT + length);
    } else {
      const high = view.getUint32(at + POINTER_AT + 4, true);
      firstHigh ??= high;
      longTexts.push({ row, length, address: (high - firstHigh) * HALF + view.getUint32(at + POINTER_AT, true) });
    }
  }

  for (const { first, length, texts } of stretchesOf(longTexts)) {
    const pointer = rows.byteOffset + first.row * ROW_BYTES + POINTER_AT;
    const bytes = asBuffer(bindings.get_data_from_pointer(rows.buffer as ArrayBuffer, pointer, length));
    // A slice of a string costs a tenth of a new one. In this one, each byte has become a character.
    const latin1 = bytes.toString("latin1");
    const areAllAscii = isAscii(bytes);
    for (const text of texts) {
      const start = offsetOf(text, first);
      const slice = latin1.slice(start, start + text.length);
      values[text.row] =
        areAllAscii || !NON_ASCII.test(slice) ? slice : bytes.toString("utf8", start, start + text.length);
    }
  }
  return values;
}
