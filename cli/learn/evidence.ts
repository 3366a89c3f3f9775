// What a table says: which links are spellings of which page.
import { compile } from "../../src/compile.ts";
import type { Plan } from "../../src/normalize/plan.ts";
import { run } from "../../src/normalize/run.ts";
import type { Settings } from "../../src/normalize/settings.ts";
import { IntegerList } from "../support/integer-list.ts";
import { TextIndex } from "../support/text-index.ts";
import { listPages } from "./pages.ts";
import { findSharedValues } from "./shared-values.ts";
import { Spellings, wholeSpelling } from "./spelling.ts";
import { CAMPAIGN_TAGS, readValue } from "./values.ts";

export interface Evidence {
  spellings: Spellings;
  pages: number;
  /** Rows whose value is empty, a placeholder, an error page's title or the home page. */
  rowsWithoutValue: number;
  /** The values that many unrelated links have, with the most rows first. */
  sharedValues: { value: string; rows: number }[];
}

/** Takes a table's rows one by one. */
export class EvidenceGatherer {
  private readonly settings: Settings;
  private readonly plan: Plan;
  private readonly spelling: Plan;
  private readonly texts = new TextIndex();
  private readonly spellings = new Spellings(this.texts);
  private readonly nameOfPage = new IntegerList();
  private readonly rowsOfPage = new IntegerList();
  // These three go by a text's number, and hold a page or a place plus one.
  private readonly pageOfName = new IntegerList();
  /** Most keys have one link, which then needs no text of its own to be found by. */
  private readonly firstOfKey = new IntegerList();
  private readonly othersByLink = new IntegerList();
  private rowsWithoutValue = 0;

  constructor(settings: Settings) {
    this.settings = settings;
    this.plan = compile(settings);
    this.spelling = wholeSpelling(settings, CAMPAIGN_TAGS);
  }

  get size(): number {
    return this.spellings.length;
  }

  get bytesOfText(): number {
    return this.texts.bytes;
  }

  /** `key` is the link's key under the settings. */
  add(link: string, key: string, value: string): void {
    const named = readValue(value.trim(), key, this.spelling);
    if (!named) {
      this.rowsWithoutValue++;
      return;
    }
    const name = this.texts.add(named.name);
    let page = this.pageOfName.get(name) - 1;
    if (page < 0) {
      page = this.nameOfPage.push(name);
      this.pageOfName.set(name, page + 1);
      if (named.link) this.addCanonical(named.link, page);
    }
    this.rowsOfPage.increase(page);
    this.spellings.rows.increase(this.placeOf(link, key, page));
  }

  private addCanonical(link: string, page: number): void {
    const key = run(link, this.plan);
    if (typeof key === "string") this.spellings.isCanonical.set(this.placeOf(link, key, page), 1);
  }

  /** The place of the link among the spellings, where it is added if it is new. */
  private placeOf(link: string, key: string, page: number): number {
    const { spellings, texts } = this;
    const keyNumber = texts.add(key);
    const first = this.firstOfKey.get(keyNumber) - 1;
    const isFirst = first < 0 || spellings.linkAt(first) === link;
    const [places, text] = isFirst ? [this.firstOfKey, keyNumber] : [this.othersByLink, texts.add(link)];
    if (places.get(text) === 0) places.set(text, spellings.add(link, keyNumber, key, page) + 1);
    const place = places.get(text) - 1;
    spellings.pages.add(place, page);
    return place;
  }

  finish(): Evidence {
    const shared = findSharedValues(this.spellings, this.settings);
    const sharedValues = [...shared]
      .map((page) => ({ value: this.texts.text(this.nameOfPage.get(page)).trim(), rows: this.rowsOfPage.get(page) }))
      .sort((a, b) => b.rows - a.rows);
    return {
      spellings: shared.size > 0 ? withoutPages(this.spellings, shared) : this.spellings,
      pages: this.nameOfPage.length - shared.size,
      rowsWithoutValue: this.rowsWithoutValue,
      sharedValues,
    };
  }
}

/** A spelling that has no other page goes too. */
function withoutPages(spellings: Spellings, unwanted: ReadonlySet<number>): Spellings {
  const rest = new Spellings(spellings.texts);
  for (let place = 0; place < spellings.length; place++) {
    const left = [...listPages(spellings.pages.get(place))].filter((page) => !unwanted.has(page));
    if (left.length > 0) rest.copyFrom(spellings, place, left.length > 1 ? new Set(left) : left[0]);
  }
  return rest;
}
