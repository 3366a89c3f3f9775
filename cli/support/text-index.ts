import { randomInt } from "node:crypto";
import { IntegerList } from "./integer-list.ts";
import { hashOfBytes, MAX_BYTES_PER_UNIT } from "./utf8.ts";

const FIRST_CAPACITY = 1024;
const BLOCK_BYTES = 2 ** 22;

/**
 * Numbers texts from 0, in the order that they are added. It does the work of a Map, but in typed arrays: millions
 * of strings in a Map would fill the heap, and have the garbage collector walk them again and again.
 */
export class TextIndex {
  /** Random, so that nobody can prepare links that collide. */
  private readonly seed = randomInt(2 ** 31);
  /** Open addressing, at most half full. Each slot is two items: a hash, and its text's number plus one. */
  private slots = new Int32Array(2 * FIRST_CAPACITY);
  /** The texts in UTF-8, end to end. */
  private readonly blocks: Buffer[] = [];
  private readonly blockNumbers = new IntegerList();
  private readonly starts = new IntegerList();
  private readonly lengths = new IntegerList();
  private lastBlock = Buffer.alloc(0);
  /** Where the last block's free room starts. A text that is looked for is written there, and stays if it is added. */
  private free = 0;

  get size(): number {
    return this.starts.length;
  }

  /** The memory that the texts take. */
  get bytes(): number {
    return this.blocks.reduce((sum, block) => sum + block.length, 0);
  }

  text(number: number): string {
    const start = this.starts.get(number);
    return this.blockOf(number).toString("utf8", start, start + this.lengths.get(number));
  }

  /** The text's number, or -1. */
  find(text: string): number {
    const length = this.write(text);
    return (this.slots[this.slotOf(length, this.hashOf(length)) + 1] as number) - 1;
  }

  /** The text's number, which is new if the text is. */
  add(text: string): number {
    const length = this.write(text);
    const hash = this.hashOf(length);
    const slot = this.slotOf(length, hash);
    const taken = this.slots[slot + 1];
    if (taken) return taken - 1;

    this.blockNumbers.push(this.blocks.length - 1);
    this.starts.push(this.free);
    this.lengths.push(length);
    this.free += length;
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.size;
    if (this.size * 4 > this.slots.length) this.grow();
    return this.size - 1;
  }

  private blockOf(number: number): Buffer {
    return this.blocks[this.blockNumbers.get(number)] as Buffer;
  }

  /** Writes a text into the free room, and gives its length in bytes. */
  private write(text: string): number {
    const room = text.length * MAX_BYTES_PER_UNIT;
    if (this.free + room >= this.lastBlock.length) {
      this.lastBlock = Buffer.allocUnsafe(Math.max(BLOCK_BYTES, room));
      this.blocks.push(this.lastBlock);
      this.free = 0;
    }
    return this.lastBlock.write(text, this.free);
  }

  private hashOf(length: number): number {
    return hashOfBytes(this.lastBlock, this.free, this.free + length, this.seed);
  }

  /** The slot that holds the text just written, or the empty one where it belongs. */
  private slotOf(length: number, hash: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    for (let slot = hash & mask; ; slot = (slot + 2) & mask) {
      const taken = slots[slot + 1];
      if (!taken || (slots[slot] === hash && this.isJustWritten(taken - 1, length))) return slot;
    }
  }

  private isJustWritten(number: number, length: number): boolean {
    if (this.lengths.get(number) !== length) return false;
    const { lastBlock, free } = this;
    const block = this.blockOf(number);
    const start = this.starts.get(number);
    for (let i = 0; i < length; i++) if (block[start + i] !== lastBlock[free + i]) return false;
    return true;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (!old[from + 1]) continue;
      let slot = (old[from] as number) & mask;
      while (slots[slot + 1]) slot = (slot + 2) & mask;
      slots[slot] = old[from] as number;
      slots[slot + 1] = old[from + 1] as number;
    }
    this.slots = slots;
  }
}
