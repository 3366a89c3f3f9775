import { FIELD_END, Partitions } from "../support/partitions.ts";
import type { Lot } from "./keys-by-page.ts";
import { keepEarliest, type PlacedKey } from "./placed-keys.ts";
import { queryParts, unpackName, withoutParams } from "./query-parts.ts";

/** What dropping one parameter, or a set of them, would do. */
export interface Splitting {
  /** How many fewer distinct keys there would be. */
  extra_keys: number;
  /** How many sets of keys differ in this alone. */
  groups: number;
  /** How many of those also hold the link without it: a sign that it does not select the page. */
  groups_with_bare_link: number;
  /** Two keys of the largest group. */
  example: string[];
}

/** What the groups seen so far say of one parameter, or one set. */
interface Tally {
  /** Its packed names, joined by "&", which none of them holds. */
  id: string;
  splitting: Splitting;
  /** The first row that has it. */
  firstRow: number;
  /** The size of the group that the example is from, and that group's first row. */
  largest: number;
  largestRow: number;
}

export interface Found extends Tally {
  names: string[];
}

/** Among equals the one that comes first in the file wins. */
export const byExtraKeys = (a: Found, b: Found): number =>
  b.splitting.extra_keys - a.splitting.extra_keys || a.firstRow - b.firstRow || (a.id < b.id ? -1 : 1);

/** The keys that would become one bare link without the names in `id`. */
interface Group {
  id: string;
  bare: string;
  size: number;
  /** The first two. */
  keys: PlacedKey[];
}

/** Sorts each key under what it would become: itself, and its bare link without each name or whole set that it has. */
async function byBareLink(keys: Lot, sets: string[][]): Promise<Partitions> {
  const records = new Partitions();
  for await (const batch of keys) {
    for (const [row, key] of batch) {
      records.add(key);
      const parts = queryParts(key);
      const { names } = parts;
      const end = FIELD_END + row + FIELD_END + key;
      const addWithout = (dropped: string[]): void =>
        records.add(withoutParams(parts, dropped) + FIELD_END + dropped.join("&") + end);
      for (const [at, name] of names.entries()) if (names.indexOf(name) === at) addWithout([name]);
      if (names.length > 1) for (const set of sets) if (set.every((name) => names.includes(name))) addWithout(set);
    }
  }
  return records;
}

function groupsIn(records: Iterable<string>): Iterable<Group> {
  const groups = new Map<string, Group>();
  for (const record of records) {
    const bareEnd = record.indexOf(FIELD_END);
    const idEnd = record.indexOf(FIELD_END, bareEnd + 1);
    const rowEnd = record.indexOf(FIELD_END, idEnd + 1);
    const key: PlacedKey = [Number(record.slice(idEnd + 1, rowEnd)), record.slice(rowEnd + 1)];
    const name = record.slice(0, idEnd);
    const group = groups.get(name);
    if (group) {
      group.size++;
      keepEarliest(group.keys, key, 2);
    } else groups.set(name, { id: name.slice(bareEnd + 1), bare: name.slice(0, bareEnd), size: 1, keys: [key] });
  }
  return groups.values();
}

function tallyOf({ id, bare, size, keys }: Group, hasBare: boolean): Tally {
  const total = hasBare ? size + 1 : size;
  const [[firstRow, first], second] = keys as [PlacedKey, PlacedKey?];
  const example = hasBare ? [bare, first] : [first, second?.[1] ?? ""];
  const splitting = {
    extra_keys: total - 1,
    groups: Number(total > 1),
    groups_with_bare_link: Number(hasBare),
    example,
  };
  return { id, splitting, firstRow, largest: total, largestRow: firstRow };
}

function addTally(tallies: Map<string, Tally>, more: Tally): void {
  const tally = tallies.get(more.id);
  if (!tally) {
    tallies.set(more.id, more);
    return;
  }
  const { splitting } = tally;
  splitting.extra_keys += more.splitting.extra_keys;
  splitting.groups += more.splitting.groups;
  splitting.groups_with_bare_link += more.splitting.groups_with_bare_link;
  tally.firstRow = Math.min(tally.firstRow, more.firstRow);
  if ((more.largest - tally.largest || tally.largestRow - more.largestRow) < 0) return;
  splitting.example = more.splitting.example;
  tally.largest = more.largest;
  tally.largestRow = more.largestRow;
}

/** Adds the tallies of each part to `byId`. */
async function tallyParts(records: Partitions, byId: Partitions): Promise<void> {
  for await (const part of records.parts()) {
    const wholeKeys = new Set<string>();
    // One bare link may have more names than fit in memory.
    const byGroup = new Partitions(2);
    for (const record of part) {
      if (record.includes(FIELD_END)) byGroup.add(record);
      else wholeKeys.add(record);
    }
    for await (const some of byGroup.parts()) {
      const tallies = new Map<string, Tally>();
      for (const group of groupsIn(some)) addTally(tallies, tallyOf(group, wholeKeys.has(group.bare)));
      for (const [id, tally] of tallies) byId.add(id + FIELD_END + JSON.stringify(tally));
    }
  }
}

/** Each query parameter, and each of `sets`, in which some keys differ that are otherwise equal. In batches. */
export async function* splittingParams(lots: AsyncIterable<Lot>, sets: string[][]): AsyncGenerator<Found[]> {
  // The tallies wait on disk too, since names such as `?1700000000` have no end.
  const byId = new Partitions();
  for await (const lot of lots) await tallyParts(await byBareLink(lot, sets), byId);
  for await (const part of byId.parts()) {
    const tallies = new Map<string, Tally>();
    for (const record of part) addTally(tallies, JSON.parse(record.slice(record.indexOf(FIELD_END) + 1)));
    yield [...tallies.values()]
      .filter(({ splitting }) => splitting.groups > 0)
      .map((tally) => ({ names: tally.id.split("&").map(unpackName), ...tally }));
  }
}
