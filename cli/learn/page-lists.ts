import type { Pages } from "./pages.ts";

/** Items, which are numbers, by their page. A table may have a million pages, so a page's list is made on request. */
export class PageLists {
  /** Sorted by page. */
  private readonly items: Uint32Array;
  /** Where each page's items end. */
  private readonly ends: Uint32Array;

  /** An item without pages is left out. */
  constructor(count: number, pagesOf: (item: number) => Pages | undefined) {
    const forEachPage = (visit: (page: number, item: number) => void): void => {
      for (let item = 0; item < count; item++) {
        const pages = pagesOf(item);
        if (typeof pages === "number") visit(pages, item);
        else for (const page of pages ?? []) visit(page, item);
      }
    };
    let pageCount = 0;
    forEachPage((page) => {
      pageCount = Math.max(pageCount, page + 1);
    });
    // A counting sort: `ends` holds each page's size, then its start, and at last its end.
    const ends = new Uint32Array(pageCount);
    forEachPage((page) => (ends[page] as number)++);
    let total = 0;
    ends.forEach((size, page) => {
      ends[page] = total;
      total += size;
    });
    const items = new Uint32Array(total);
    forEachPage((page, item) => {
      items[(ends[page] as number)++] = item;
    });
    this.items = items;
    this.ends = ends;
  }

  /** The pages with at least this many items. */
  *pagesWith(count: number): Generator<number> {
    for (let page = 0; page < this.ends.length; page++) {
      if (this.startOf(page + 1) - this.startOf(page) >= count) yield page;
    }
  }

  itemsOf(page: number): number[] {
    const own: number[] = [];
    for (let at = this.startOf(page); at < this.startOf(page + 1); at++) own.push(this.items[at] as number);
    return own;
  }

  private startOf(page: number): number {
    return page > 0 ? (this.ends[page - 1] as number) : 0;
  }
}
