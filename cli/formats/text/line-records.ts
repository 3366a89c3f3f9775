import { MAX_RECORD_LENGTH, recordTooLong } from "../input-error.ts";
import type { CellRecord } from "../table.ts";
import { readLines } from "./lines.ts";

/** Plain lines, as rows of one cell. */
export async function* lineRecords(name: string, texts: AsyncIterable<string>): AsyncGenerator<CellRecord[]> {
  let line = 0;
  for await (const lines of readLines(texts, MAX_RECORD_LENGTH)) {
    yield lines.map((text) => {
      line++;
      if (text.length > MAX_RECORD_LENGTH) throw recordTooLong(name, line);
      return { line, cells: [text] };
    });
  }
}
