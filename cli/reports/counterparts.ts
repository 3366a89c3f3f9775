import { FIELD_END, Partitions } from "../support/partitions.ts";
import { keepEarliest, type PlacedKey } from "./placed-keys.ts";

/** Keys on one side that are a single key on the other. */
export interface Group {
  key: string;
  /** How many keys it stands for on the other side. */
  size: number;
  /** The first few of them. */
  keys: string[];
}

export interface Summary {
  distinct: number;
  /** Keys that at least one of their rows does not have on the other side. */
  changed: number;
  /** Keys with more than one counterpart. */
  count: number;
  /** Their counterparts, beyond one for each. */
  surplus: number;
  /** The largest of them. */
  examples: Group[];
}

const KEYS_SHOWN = 4;

/** In a record, these say which side the key is on, and stand before its counterpart. */
const BEFORE = ">";
const AFTER = "<";

/** A key that at least one of its rows does not have on the other side. */
interface Changed {
  firstRow: number;
  /** How many other keys its rows have there, and the first few. */
  size: number;
  others: PlacedKey[];
}

/** The keys of one part, with their first rows. */
interface Part {
  unchanged: Map<string, number>;
  before: Map<string, Changed>;
  after: Map<string, Changed>;
}

async function readPart(records: Iterable<string>): Promise<Part> {
  const part: Part = { unchanged: new Map(), before: new Map(), after: new Map() };
  // One key may have more counterparts than fit in memory.
  const changes = new Partitions(2);
  for (const record of records) {
    const keyEnd = record.indexOf(FIELD_END);
    const key = record.slice(0, keyEnd);
    if (record.includes(FIELD_END, keyEnd + 1)) changes.add(record);
    else if (!part.unchanged.has(key)) part.unchanged.set(key, Number(record.slice(keyEnd + 1)));
  }
  for await (const some of changes.parts()) {
    const pairs = new Set<string>();
    for (const record of some) {
      const pairEnd = record.lastIndexOf(FIELD_END);
      if (pairs.size === pairs.add(record.slice(0, pairEnd)).size) continue;
      const keyEnd = record.indexOf(FIELD_END);
      const [key, row] = [record.slice(0, keyEnd), Number(record.slice(pairEnd + 1))];
      const side = record[keyEnd + 1] === BEFORE ? part.before : part.after;
      const changed = side.get(key) ?? { firstRow: row, size: 0, others: [] };
      side.set(key, changed);
      addCounterpart(changed, [row, record.slice(keyEnd + 2, pairEnd)]);
    }
  }
  for (const [key, changed] of [...part.before, ...part.after]) {
    const row = part.unchanged.get(key);
    if (row !== undefined) addCounterpart(changed, [row, key]);
  }
  return part;
}

/** The counterpart is empty if the row has no key there. */
function addCounterpart(changed: Changed, counterpart: PlacedKey): void {
  const [row, key] = counterpart;
  changed.firstRow = Math.min(changed.firstRow, row);
  if (key === "") return;
  changed.size++;
  keepEarliest(changed.others, counterpart, KEYS_SHOWN);
}

/** Sums up one side, part by part. */
class SideTally {
  private readonly counts = { distinct: 0, changed: 0, count: 0, surplus: 0 };
  private readonly limit: number;
  private best: [key: string, changed: Changed][] = [];

  constructor(limit: number) {
    this.limit = limit;
  }

  add(unchanged: Part["unchanged"], changedKeys: Map<string, Changed>): void {
    const { counts, best } = this;
    counts.distinct += unchanged.size;
    counts.changed += changedKeys.size;
    for (const [key, changed] of changedKeys) {
      if (!unchanged.has(key)) counts.distinct++;
      if (changed.size < 2) continue;
      counts.count++;
      counts.surplus += changed.size - 1;
      best.push([key, changed]);
    }
    // Among equals the one that comes first in the file wins.
    this.best = best.sort(([, a], [, b]) => b.size - a.size || a.firstRow - b.firstRow).slice(0, this.limit);
  }

  summary(): Summary {
    const examples = this.best.map(([key, { size, others }]) => ({
      key,
      size,
      keys: others.map(([, other]) => other),
    }));
    return { ...this.counts, examples };
  }
}

/** For each key that rows have before a change and after it, the keys that they have on the other side. On disk. */
export class Counterparts {
  private readonly records = new Partitions();
  private rows = 0;

  /** A number stands for no key. */
  add(before: string | number, after: string | number): void {
    const row = FIELD_END + this.rows++;
    const textOf = (key: string | number): string => (typeof key === "string" ? key : "");
    if (typeof before === "string") {
      this.records.add(before === after ? before + row : before + FIELD_END + BEFORE + textOf(after) + row);
    }
    if (typeof after === "string" && after !== before)
      this.records.add(after + FIELD_END + AFTER + textOf(before) + row);
  }

  /** `onKeys` gets the distinct keys from before the change, in batches. */
  async summarize(limit: number, onKeys?: (keys: PlacedKey[]) => void): Promise<{ before: Summary; after: Summary }> {
    const tallies = { before: new SideTally(limit), after: new SideTally(limit) };
    for await (const records of this.records.parts()) {
      const { unchanged, before, after } = await readPart(records);
      tallies.before.add(unchanged, before);
      tallies.after.add(unchanged, after);
      if (!onKeys) continue;
      for (const [key, { firstRow }] of before) unchanged.set(key, firstRow);
      onKeys(Array.from(unchanged, ([key, row]) => [row, key]));
    }
    return { before: tallies.before.summary(), after: tallies.after.summary() };
  }
}
