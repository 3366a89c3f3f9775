/** A copy of `array` with room for `length` items, or `array` itself if it has that room. */
export function withRoom<Items extends Uint8Array | Int32Array | Float64Array>(array: Items, length: number): Items {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => Items)(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}

/** Integers of 32 bits, kept where the garbage collector need not look at them. One that was not set is 0. */
export class IntegerList {
  length = 0;
  private items = new Int32Array(16);

  get(index: number): number {
    return index < this.length ? (this.items[index] as number) : 0;
  }

  set(index: number, value: number): void {
    if (index >= this.length) {
      this.length = index + 1;
      this.items = withRoom(this.items, this.length);
    }
    this.items[index] = value;
  }

  increase(index: number, amount = 1): void {
    this.set(index, this.get(index) + amount);
  }

  /** Gives the new item's index. */
  push(value: number): number {
    this.set(this.length, value);
    return this.length - 1;
  }
}
