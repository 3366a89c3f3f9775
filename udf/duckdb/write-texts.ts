// Writes a VARCHAR column. DuckDB's Node API makes a native call for each value, which takes longer than normalizing
// the link. This hands DuckDB all of a chunk's texts as one value, and then points each row at its part of that.
import type { Vector } from "@duckdb/node-bindings";
import type { DuckDBModules } from "./load.ts";
import { asBuffer, HALF, MAX_SHORT_LENGTH, POINTER_AT, ROW_BYTES, TEXT_AT } from "./text-rows.ts";

type Texts = readonly (string | null)[];

/** DuckDB reads the bits that say which rows are not NULL in words of this many. */
const WORD_BITS = 64;

/** The texts side by side in UTF-8, and the length of each. */
function encode(texts: Texts): { bytes: Buffer; lengths: number[] } {
  const joined = texts.join("");
  const bytes = Buffer.from(joined);
  if (bytes.length === joined.length) return { bytes, lengths: texts.map((text) => text?.length ?? 0) };
  const parts = texts.map((text) => Buffer.from(text ?? ""));
  return { bytes: Buffer.concat(parts), lengths: parts.map((part) => part.length) };
}

/** Copies the bytes into memory that lives as long as the column does. Gives their address, if a row can need it. */
function store({ bindings }: DuckDBModules, vector: Vector, bytes: Buffer): { low: number; high: number } {
  bindings.vector_assign_string_element_len(vector, 0, bytes);
  const row = asBuffer(bindings.vector_get_data(vector, ROW_BYTES));
  return { low: row.readUInt32LE(POINTER_AT), high: row.readUInt32LE(POINTER_AT + 4) };
}

function writeNulls({ bindings }: DuckDBModules, vector: Vector, texts: Texts): void {
  const validity = new Uint8Array((Math.ceil(texts.length / WORD_BITS) * WORD_BITS) / 8).fill(0xff);
  texts.forEach((text, row) => {
    if (text === null) (validity[row >> 3] as number) &= ~(1 << (row % 8));
  });
  bindings.vector_ensure_validity_writable(vector);
  bindings.copy_data_to_vector_validity(vector, 0, validity.buffer, 0, validity.length);
}

export function writeTexts(duckDB: DuckDBModules, vector: Vector, texts: Texts): void {
  if (texts.length === 0) return;
  const { bytes, lengths } = encode(texts);
  const { low, high } = store(duckDB, vector, bytes);

  const rows = new Uint8Array(texts.length * ROW_BYTES);
  const view = new DataView(rows.buffer);
  let start = 0;
  for (let row = 0; row < lengths.length; row++) {
    const length = lengths[row] as number;
    const at = row * ROW_BYTES;
    const isShort = length <= MAX_SHORT_LENGTH;
    view.setUint32(at, length, true);
    for (let i = 0; i < (isShort ? length : POINTER_AT - TEXT_AT); i++)
      rows[at + TEXT_AT + i] = bytes[start + i] as number;
    if (!isShort) {
      // The low half wraps round by itself.
      view.setUint32(at + POINTER_AT, low + start, true);
      view.setUint32(at + POINTER_AT + 4, low + start < HALF ? high : high + 1, true);
    }
    start += length;
  }
  duckDB.bindings.copy_data_to_vector(vector, 0, rows.buffer, 0, rows.length);
  writeNulls(duckDB, vector, texts);
}
