import { randomInt } from "node:crypto";

const FIRST_CAPACITY = 1024;
const FNV_PRIME = 16_777_619;

/** A copy of `array` with room for `length` items, or `array` itself if it has that room. */
export function withRoom<Items extends Uint8Array | Int32Array | Float64Array>(array: Items, length: number): Items {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => Items)(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}

/**
 * Numbers keys from 0, in the order that they are added. It does the work of a Map, but in typed arrays: millions
 * of strings in a Map would fill the heap, and have the garbage collector walk them again and again.
 * Keys are ASCII, so a character takes a byte.
 */
export class KeyIndex {
  size = 0;
  /** Random, so that nobody can prepare links that collide. */
  readonly #seed = randomInt(2 ** 31);
  /** Open addressing, at most half full. Each slot is two items: a hash, and its key's number plus one. */
  #slots = new Int32Array(2 * FIRST_CAPACITY);
  /** All keys, end to end. Key `n` is from `#starts[n]` to `#starts[n + 1]`. */
  #text = new Uint8Array(FIRST_CAPACITY);
  #starts = new Float64Array(FIRST_CAPACITY);

  /** The key's number, or -1. */
  find(key: string): number {
    return (this.#slots[this.#slotOf(key, this.#hash(key)) + 1] ?? 0) - 1;
  }

  /** The key's number, which is new if the key is. */
  add(key: string): number {
    const hash = this.#hash(key);
    const slot = this.#slotOf(key, hash);
    const taken = this.#slots[slot + 1];
    if (taken) return taken - 1;

    const start = this.#starts[this.size] ?? 0;
    const text = withRoom(this.#text, start + key.length);
    for (let i = 0; i < key.length; i++) text[start + i] = key.charCodeAt(i);
    this.#text = text;
    this.#starts = withRoom(this.#starts, ++this.size + 1);
    this.#starts[this.size] = start + key.length;
    this.#slots[slot] = hash;
    this.#slots[slot + 1] = this.size;
    if (this.size * 4 > this.#slots.length) this.#grow();
    return this.size - 1;
  }

  /** FNV-1a, with its high bits folded into the low ones that pick the slot. */
  #hash(key: string): number {
    let hash = this.#seed;
    for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), FNV_PRIME);
    return hash ^ (hash >>> 15);
  }

  /** The slot that holds the key, or the free one where it belongs. */
  #slotOf(key: string, hash: number): number {
    const slots = this.#slots;
    const mask = slots.length - 2;
    for (let slot = hash & mask; ; slot = (slot + 2) & mask) {
      const taken = slots[slot + 1];
      if (!taken || (slots[slot] === hash && this.#holds(taken - 1, key))) return slot;
    }
  }

  #holds(number: number, key: string): boolean {
    const start = this.#starts[number] ?? 0;
    if (this.#starts[number + 1] !== start + key.length) return false;
    for (let i = 0; i < key.length; i++) if (this.#text[start + i] !== key.charCodeAt(i)) return false;
    return true;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = new Int32Array(old.length * 2);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (!old[from + 1]) continue;
      let slot = (old[from] ?? 0) & mask;
      while (slots[slot + 1]) slot = (slot + 2) & mask;
      slots[slot] = old[from] ?? 0;
      slots[slot + 1] = old[from + 1] ?? 0;
    }
    this.#slots = slots;
  }
}
