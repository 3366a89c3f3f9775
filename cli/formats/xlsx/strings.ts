import type { Archive } from "./archive.ts";
import type { TextStore } from "./text-store.ts";

/** Excel writes a character that XML cannot hold, such as a carriage return, as `_x000D_`. */
export function unescapeCell(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** Reads the workbook's table of texts, which cells refer to by number. */
export async function readSharedStrings(archive: Archive, path: string, strings: TextStore): Promise<void> {
  let text = "";
  let inText = false;
  let inPronunciation = false;
  await archive.read(path, {
    open(tag) {
      if (tag === "rPh") inPronunciation = true;
      inText = tag === "t" && !inPronunciation;
    },
    text(piece) {
      if (inText) text += piece;
    },
    close(tag) {
      inText = false;
      if (tag === "rPh") inPronunciation = false;
      if (tag !== "si") return;
      strings.add(unescapeCell(text));
      text = "";
    },
  });
}
