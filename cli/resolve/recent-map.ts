/** A cache that forgets what was used longest ago, so that a job of weeks does not grow without end. */
export class RecentMap<Value> {
  readonly #halfSize: number;
  #young = new Map<string, Value>();
  #old = new Map<string, Value>();

  /** Holds at most `size` entries, and always the last `size / 2` that were used. */
  constructor(size: number) {
    this.#halfSize = size / 2;
  }

  get(key: string): Value | undefined {
    if (this.#young.has(key)) return this.#young.get(key);
    const value = this.#old.get(key);
    if (value !== undefined) this.set(key, value);
    return value;
  }

  set(key: string, value: Value): void {
    this.#young.set(key, value);
    if (this.#young.size < this.#halfSize) return;
    this.#old = this.#young;
    this.#young = new Map();
  }
}
