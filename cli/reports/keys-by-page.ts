// Keys that differ in their query alone are of one page, and only those need to be compared.
import { FIELD_END, Partitions } from "../support/partitions.ts";
import { Spool } from "../support/spool.ts";
import { keepEarliest, type PlacedKey } from "./placed-keys.ts";
import { pageOf } from "./query-parts.ts";

/** A page with more queries is a large one. */
const KEYS_PER_PAGE = 32;
const KEYS_PER_BATCH = 256;

interface Page {
  /** The first in the file. */
  withQuery: PlacedKey[];
  without: PlacedKey | undefined;
  isLarge: boolean;
}

/** Batches of keys. All keys of a page are in the same lot. */
export type Lot = AsyncIterable<PlacedKey[]> | Iterable<PlacedKey[]>;

/** A table's distinct keys, on disk. Call `sort` after the last `add`, and then `lots`. */
export class KeysByPage {
  private readonly records = new Partitions();
  /** Each batch has whole pages. */
  private readonly smallPages = new Spool<PlacedKey>();
  private readonly largePages = new Spool<PlacedKey>();

  add(keys: readonly PlacedKey[]): void {
    for (const [row, key] of keys) this.records.add(pageOf(key) + FIELD_END + row + FIELD_END + key);
  }

  /** `onPage` gets the keys of each page that has several. Of a large page it gets the first, and the one without a query. */
  async sort(onPage: (keys: string[]) => void): Promise<void> {
    for await (const part of this.records.parts()) {
      const small: PlacedKey[] = [];
      for (const { withQuery, without, isLarge } of this.readPart(part)) {
        if (withQuery.length === 0) continue;
        const keys = without ? [without, ...withQuery] : withQuery;
        if (keys.length > 1) onPage(keys.map(([, key]) => key));
        if (isLarge) this.largePages.add(keys);
        else small.push(...keys);
        if (small.length >= KEYS_PER_BATCH) this.smallPages.add(small.splice(0));
      }
      this.smallPages.add(small);
    }
  }

  /** All lots but the last are small. */
  async *lots(): AsyncGenerator<Lot> {
    try {
      for await (const batch of this.smallPages.replay()) yield [batch];
      yield this.largePages.replay();
    } finally {
      this.smallPages.close();
      this.largePages.close();
    }
  }

  /** Gives the first keys of each page, and sends the others on to the large pages. */
  private readPart(records: Iterable<string>): Iterable<Page> {
    const pages = new Map<string, Page>();
    const others: PlacedKey[] = [];
    for (const record of records) {
      const pageEnd = record.indexOf(FIELD_END);
      const rowEnd = record.indexOf(FIELD_END, pageEnd + 1);
      const [page, key] = [record.slice(0, pageEnd), record.slice(rowEnd + 1)];
      const placed: PlacedKey = [Number(record.slice(pageEnd + 1, rowEnd)), key];
      const known = pages.get(page) ?? { withQuery: [], without: undefined, isLarge: false };
      pages.set(page, known);
      if (key === page) known.without = placed;
      const late = key === page ? undefined : keepEarliest(known.withQuery, placed, KEYS_PER_PAGE);
      if (!late) continue;
      known.isLarge = true;
      if (others.push(late) >= KEYS_PER_BATCH) this.largePages.add(others.splice(0));
    }
    this.largePages.add(others);
    return pages.values();
  }
}
