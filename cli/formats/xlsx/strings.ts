import { detach } from "../../support/memory.ts";
import { ScratchFile } from "../../support/scratch-file.ts";
import type { Archive } from "./archive.ts";

/** Excel lists strings in order of first use, so the often repeated ones come early. Only those stay in memory. */
const CHARACTERS_IN_MEMORY = 2 ** 20;

/** Excel writes a character that XML cannot hold, such as a carriage return, as `_x000D_`. */
export function unescapeCell(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** The workbook's table of texts, which cells refer to by number. */
export class SharedStrings {
  private readonly early: string[] = [];
  private earlyLength = 0;
  private readonly file = new ScratchFile();
  /** Where each of the later strings starts in the file, and where the last one ends. Kept off the heap. */
  private offsets = new Float64Array(1024);
  private laterCount = 0;

  async load(archive: Archive, path: string): Promise<void> {
    let text = "";
    let inText = false;
    let inPronunciation = false;
    const found: string[] = [];
    const chunks = archive.stream(path, {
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
        found.push(unescapeCell(text));
        text = "";
      },
    });
    for await (const _ of chunks) this.store(found.splice(0));
  }

  get(index: number): string | undefined {
    if (index < this.early.length) return this.early[index];
    const later = index - this.early.length;
    if (!(later < this.laterCount)) return undefined;
    const start = this.offsets[later] ?? 0;
    return this.file.read(start, (this.offsets[later + 1] ?? start) - start).toString();
  }

  close(): void {
    this.file.close();
  }

  private store(texts: string[]): void {
    if (this.earlyLength < CHARACTERS_IN_MEMORY) {
      for (const text of texts) {
        this.early.push(detach(text));
        this.earlyLength += text.length + 1;
      }
      return;
    }
    if (this.laterCount + texts.length >= this.offsets.length) {
      const larger = new Float64Array((this.laterCount + texts.length) * 2);
      larger.set(this.offsets);
      this.offsets = larger;
    }
    const encoded = texts.map((text) => Buffer.from(text));
    let end = this.file.size;
    for (const { length } of encoded) {
      end += length;
      this.offsets[++this.laterCount] = end;
    }
    this.file.append(Buffer.concat(encoded));
  }
}
