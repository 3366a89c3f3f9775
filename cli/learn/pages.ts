// A page is a number. Nearly every link belongs to one, but a page that changed between two visits gives its link two.

import { IntegerList } from "../support/integer-list.ts";

export type Pages = number | Set<number>;

export const listPages = (pages: Pages): Iterable<number> => (typeof pages === "number" ? [pages] : pages);

export const countPages = (pages: Pages): number => (typeof pages === "number" ? 1 : pages.size);

export const firstPage = (pages: Pages): number =>
  typeof pages === "number" ? pages : (pages.values().next().value as number);

const hasPage = (pages: Pages, page: number): boolean => (typeof pages === "number" ? pages === page : pages.has(page));

const copyPages = (pages: Pages): Pages => (typeof pages === "number" ? pages : new Set(pages));

/** `own` with `more` added. A set is changed in place. */
function addPages(own: Pages, more: Pages): Pages {
  if (own === more) return own;
  const all = typeof own === "number" ? new Set([own]) : own;
  for (const page of listPages(more)) all.add(page);
  return all;
}

/** A page that all of these are, if there is one. Without one, they must not share a key. */
export function commonPage(items: readonly { pages: Pages }[]): number | undefined {
  const { pages: first } = items[0] as { pages: Pages };
  if (typeof first === "number") return items.every(({ pages }) => hasPage(pages, first)) ? first : undefined;
  const fewest = items.reduce((a, b) => (countPages(b.pages) < countPages(a.pages) ? b : a));
  for (const page of listPages(fewest.pages)) if (items.every(({ pages }) => hasPage(pages, page))) return page;
  return undefined;
}

/** Whether a page is in a sample of one in `stride`. Its number is scrambled, since a table's order may have a period. */
export function isSampled(page: number, stride: number): boolean {
  const mixed = Math.imul(page ^ (page >>> 15), 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b) >>> 8) % stride === 0;
}

/** The pages of each of millions of items. */
export class PagesColumn {
  /** A page, or the complement of a set's place in `sets`. */
  private readonly values = new IntegerList();
  private readonly sets: Set<number>[] = [];

  get(item: number): Pages {
    const value = this.values.get(item);
    return value < 0 ? (this.sets[~value] as Set<number>) : value;
  }

  push(pages: Pages): void {
    this.set(this.values.length, copyPages(pages));
  }

  add(item: number, more: Pages): void {
    const own = this.get(item);
    const all = addPages(own, more);
    if (all !== own) this.set(item, all);
  }

  private set(item: number, pages: Pages): void {
    this.values.set(item, typeof pages === "number" ? pages : ~(this.sets.push(pages) - 1));
  }
}
