import { withUnixLineEnds } from "./line-ends.ts";

/**
 * Text as batches of lines. A line that grows past `limit` is passed on at once, cut short but still over the limit,
 * and the rest of it is skipped. So the reader can tell, and memory stays bounded.
 */
export async function* readLines(texts: AsyncIterable<string>, limit: number): AsyncGenerator<string[]> {
  let unfinished = "";
  let skipping = false;
  for await (const text of texts) {
    const lines = withUnixLineEnds(text).split("\n");
    if (skipping) {
      if (lines.length === 1) continue;
      lines.shift();
    }
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    skipping = unfinished.length > limit;
    if (skipping) {
      lines.push(unfinished);
      unfinished = "";
    }
    if (lines.length > 0) yield lines;
  }
  if (unfinished !== "") yield [unfinished];
}
