import { readSync } from "node:fs";

export interface Line {
  /** Without the line break. Valid only until the next line is read. */
  bytes: Buffer;
  offset: number;
  /** False for a last line that has no line break. */
  ended: boolean;
}

const CHUNK_BYTES = 1024 * 1024;
const LINE_FEED = 0x0a;

/** The lines of a file from its start, with their places, in memory no larger than its longest line needs. */
export function* readLines(descriptor: number): Generator<Line> {
  let buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  // An editor may have added a byte-order mark.
  let offset = buffer.toString("utf8", 0, readSync(descriptor, buffer, 0, 3, 0)) === "\ufeff" ? 3 : 0;
  for (;;) {
    const chunk = buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, offset));
    let start = 0;
    for (let end = chunk.indexOf(LINE_FEED); end >= 0; end = chunk.indexOf(LINE_FEED, start)) {
      yield { bytes: chunk.subarray(start, end), offset: offset + start, ended: true };
      start = end + 1;
    }
    offset += start;
    if (start > 0) continue;
    if (chunk.length === buffer.length) {
      buffer = Buffer.allocUnsafe(buffer.length * 2);
      continue;
    }
    if (chunk.length > 0) yield { bytes: chunk, offset, ended: false };
    return;
  }
}
