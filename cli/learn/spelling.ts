import { compile } from "../../src/compile.ts";
import { resolveOptions } from "../../src/normalize/options.ts";
import type { Plan } from "../../src/normalize/plan.ts";
import { run } from "../../src/normalize/run.ts";
import type { Settings } from "../../src/normalize/settings.ts";
import { IntegerList } from "../support/integer-list.ts";
import type { TextIndex } from "../support/text-index.ts";
import { type Pages, PagesColumn } from "./pages.ts";

/** Most links are one of these and then their key. */
const USUAL_STARTS = ["https://", "https://www.", "http://", "http://www.", ""];

/** One distinct link of the table. */
export interface Spelling {
  link: string;
  pages: Pages;
  rows: number;
}

/** A table's spellings. There may be millions, so each is a place in these columns, and an object only on request. */
export class Spellings {
  /** Every key that turns up gets its number here. */
  readonly texts: TextIndex;
  /** Under the current config. */
  readonly keys = new IntegerList();
  readonly pages = new PagesColumn();
  readonly rows = new IntegerList();
  /** 1 if it is the value that names its page. */
  readonly isCanonical = new IntegerList();
  /** The link's number among the texts. One that is nearly its key has the complement of its usual start's place. */
  private readonly links = new IntegerList();

  constructor(texts: TextIndex) {
    this.texts = texts;
  }

  get length(): number {
    return this.keys.length;
  }

  /** Gives its place. `key` is the number of its key. */
  add(link: string, key: number, keyText: string, page: number): number {
    const start = link.endsWith(keyText) ? USUAL_STARTS.indexOf(link.slice(0, -keyText.length)) : -1;
    this.links.push(start < 0 ? this.texts.add(link) : ~start);
    this.pages.push(page);
    return this.keys.push(key);
  }

  keyAt(place: number): string {
    return this.texts.text(this.keys.get(place));
  }

  linkAt(place: number): string {
    const link = this.links.get(place);
    return link < 0 ? USUAL_STARTS[~link] + this.keyAt(place) : this.texts.text(link);
  }

  at(place: number): Spelling {
    return { link: this.linkAt(place), pages: this.pages.get(place), rows: this.rows.get(place) };
  }

  /** Adds a spelling of `source`, which has the same texts. */
  copyFrom(source: Spellings, place: number, pages = source.pages.get(place)): void {
    this.keys.push(source.keys.get(place));
    this.links.push(source.links.get(place));
    this.pages.push(pages);
    this.rows.push(source.rows.get(place));
    this.isCanonical.push(source.isCanonical.get(place));
  }

  /** Those whose pages pass the test. */
  filter(test: (pages: Pages) => boolean): Spellings {
    const some = new Spellings(this.texts);
    for (let place = 0; place < this.length; place++) if (test(this.pages.get(place))) some.copyFrom(this, place);
    return some;
  }
}

/** Stands for the key of a link that has none. */
export const NO_KEY = "";

export function keyUnder(plan: Plan, link: string): string {
  const key = run(link, plan);
  return typeof key === "string" ? key : NO_KEY;
}

/** Spells a link with its fragment and all parameters but `dropParams`, so that what a key wrongly loses still shows. */
export function wholeSpelling({ edition, base, allowLocal }: Settings, dropParams: string[] = []): Plan {
  return compile(resolveOptions({ edition, base, allowLocal, trackers: false, fragment: "keep", dropParams }, "key"));
}
