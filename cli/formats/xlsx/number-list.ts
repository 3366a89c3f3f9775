import { ScratchFile } from "../../support/scratch-file.ts";

const PAGE_LENGTH = 2 ** 9;
const PAGES_IN_MEMORY = 2 ** 7;

interface Page {
  number: number;
  values: Float64Array;
  isChanged: boolean;
}

/** Numbers by their index, of which all but a few pages are on disk. One that was not set is 0. */
export class NumberList {
  /** The oldest first. */
  private readonly inMemory = new Map<number, Page>();
  private readonly file = new ScratchFile();
  /** Where in the file each page is that has been there. */
  private readonly positions = new Map<number, number>();

  get(index: number): number {
    const number = Math.floor(index / PAGE_LENGTH);
    const page = this.inMemory.get(number) ?? (this.positions.has(number) ? this.load(number) : undefined);
    return page?.values[index % PAGE_LENGTH] ?? 0;
  }

  set(index: number, value: number): void {
    const number = Math.floor(index / PAGE_LENGTH);
    const page = this.inMemory.get(number) ?? this.load(number);
    page.values[index % PAGE_LENGTH] = value;
    page.isChanged = true;
  }

  close(): void {
    this.file.close();
  }

  private load(number: number): Page {
    const values = this.inMemory.size < PAGES_IN_MEMORY ? new Float64Array(PAGE_LENGTH) : this.evict();
    const position = this.positions.get(number);
    if (position === undefined) values.fill(0);
    else this.file.readInto(new Uint8Array(values.buffer), position);
    const page = { number, values, isChanged: false };
    this.inMemory.set(number, page);
    return page;
  }

  /** Moves the oldest page to disk, and gives its memory. */
  private evict(): Float64Array {
    const { number, values, isChanged } = this.inMemory.values().next().value as Page;
    this.inMemory.delete(number);
    if (isChanged) {
      const position = this.positions.get(number) ?? this.file.size;
      this.positions.set(number, position);
      this.file.write(position, new Uint8Array(values.buffer));
    }
    return values;
  }
}
