import { detach } from "../../support/memory.ts";
import { ScratchFile } from "../../support/scratch-file.ts";
import { MAX_BYTES_PER_UNIT } from "../../support/utf8.ts";
import { NumberList } from "./number-list.ts";

/** Excel lists strings in order of first use, so the often repeated ones come early. Only those stay in memory. */
const CHARACTERS_IN_MEMORY = 2 ** 18;
/** Texts are written this much at a time. */
const WRITE_BYTES = 2 ** 16;
/** They are mostly read in their order, so a read takes the next few along. */
const READ_BYTES = 2 ** 12;

/** Any number of texts, each found again by its place in the order they came. */
export class TextStore {
  private readonly early: string[] = [];
  private earlyLength = 0;
  private readonly file = new ScratchFile();
  /** Where each of the later texts starts in the file, and where the last one ends. */
  private readonly offsets = new NumberList();
  private laterCount = 0;
  /** What belongs after the file's end. */
  private readonly unwritten = Buffer.allocUnsafe(WRITE_BYTES);
  private unwrittenLength = 0;
  private readonly lastRead = { bytes: Buffer.allocUnsafe(READ_BYTES), start: 0, end: 0 };

  get size(): number {
    return this.early.length + this.laterCount;
  }

  get(index: number): string | undefined {
    if (index < this.early.length) return this.early[index];
    const later = index - this.early.length;
    if (!(Number.isInteger(later) && later < this.laterCount)) return undefined;
    const [start, end] = [this.offsets.get(later), this.offsets.get(later + 1)];
    const { file, lastRead } = this;
    if (start >= file.size) return this.unwritten.toString("utf8", start - file.size, end - file.size);
    if (end - start > READ_BYTES) return file.read(start, end - start).toString();
    if (start < lastRead.start || end > lastRead.end) {
      lastRead.start = start;
      lastRead.end = start + file.readInto(lastRead.bytes, start);
    }
    return lastRead.bytes.toString("utf8", start - lastRead.start, end - lastRead.start);
  }

  /** Gives its place. */
  add(text: string): number {
    if (this.earlyLength < CHARACTERS_IN_MEMORY) {
      this.earlyLength += text.length + 1;
      return this.early.push(detach(text)) - 1;
    }
    const room = text.length * MAX_BYTES_PER_UNIT;
    if (this.unwrittenLength + room > WRITE_BYTES) {
      this.file.append(this.unwritten.subarray(0, this.unwrittenLength));
      this.unwrittenLength = 0;
    }
    if (room > WRITE_BYTES) this.file.append(Buffer.from(text));
    else this.unwrittenLength += this.unwritten.write(text, this.unwrittenLength);
    this.offsets.set(++this.laterCount, this.file.size + this.unwrittenLength);
    return this.size - 1;
  }

  close(): void {
    this.file.close();
    this.offsets.close();
  }
}
