// The table's distinct keys, and what a rule would do to them.
import type { Plan } from "../../src/normalize/plan.ts";
import { IntegerList } from "../support/integer-list.ts";
import { detach } from "../support/memory.ts";
import type { TextIndex } from "../support/text-index.ts";
import type { Example, Objection } from "./findings.ts";
import { asLink, hostOf } from "./key-shape.ts";
import { commonPage, firstPage, type Pages, PagesColumn } from "./pages.ts";
import { keyUnder, NO_KEY, type Spellings } from "./spelling.ts";

/** The spellings that have one key, as they stand. */
export interface KeyGroup {
  key: string;
  pages: Pages;
  rows: number;
  isCanonical: boolean;
}

/** Which keys a rule may change. It only spares the engine the others. */
export interface Reach {
  host: string;
  sieve: RegExp | undefined;
  /** A canonical link that the rule changes speaks against it. */
  respectsCanonicals: boolean;
}

/** The groups that a rule changes, and at the same places their new keys, by number where they have one. */
export interface Moves {
  groups: number[];
  keys: (number | string)[];
}

export type Verdict =
  | { objection: Objection; example: Example }
  | { objection?: undefined; moves: Moves; pages: number; rows: number; example: Example | undefined };

/** There may be millions of groups, so each is a place in these columns, and an object only on request. */
export class KeyIndex {
  /** The number of each group's key among the texts. */
  readonly keys = new IntegerList();
  readonly pages = new PagesColumn();
  /** The group that each spelling started in. */
  readonly starts = new IntegerList();
  private readonly rows = new IntegerList();
  private readonly isCanonical = new IntegerList();
  private readonly hosts = new IntegerList();
  /** The group that took this one in, or that it became, plus one. */
  private readonly successors = new IntegerList();
  /** By a key's number, its group plus one. */
  private readonly byKey = new IntegerList();
  /** A host's groups may still hold some that have a successor. */
  private readonly byHost = new Map<string, { number: number; groups: number[] }>();
  private readonly hostNames: string[] = [];
  private readonly texts: TextIndex;

  /** `keys` has the number of each spelling's key. */
  constructor(spellings: Spellings, keys: IntegerList) {
    this.texts = spellings.texts;
    for (let place = 0; place < spellings.length; place++) {
      const [pages, rows] = [spellings.pages.get(place), spellings.rows.get(place)];
      this.starts.push(this.add(keys.get(place), pages, rows, spellings.isCanonical.get(place)));
    }
  }

  /** How many groups there have been. */
  get length(): number {
    return this.keys.length;
  }

  isCurrent(group: number): boolean {
    return this.successors.get(group) === 0;
  }

  /** The group that the spelling at a place is in now. */
  groupOfSpelling(place: number): number {
    let group = this.starts.get(place);
    while (!this.isCurrent(group)) group = this.successors.get(group) - 1;
    return group;
  }

  keyOf(group: number): string {
    return this.texts.text(this.keys.get(group));
  }

  hostOf(group: number): string {
    return this.hostNames[this.hosts.get(group)] as string;
  }

  at(number: number, key = this.keyOf(number)): KeyGroup {
    const isCanonical = this.isCanonical.get(number) > 0;
    return { key, pages: this.pages.get(number), rows: this.rows.get(number), isCanonical };
  }

  private groupsAt(host: string): readonly number[] {
    const known = this.byHost.get(host);
    if (!known) return [];
    const isCurrent = (group: number): boolean => this.isCurrent(group);
    if (!known.groups.every(isCurrent)) known.groups = known.groups.filter(isCurrent);
    return known.groups;
  }

  /** The pages of the host's keys that pass all the sieves. */
  countPagesAt(host: string, ...sieves: (RegExp | undefined)[]): number {
    const passes = (group: number): boolean => sieves.every((sieve) => sieve?.test(this.keyOf(group)) ?? true);
    const passing = this.groupsAt(host).filter(passes);
    return new Set(passing.map((group) => firstPage(this.pages.get(group)))).size;
  }

  /** Gives the key's group, which is new if the key has none. */
  private add(key: number, pages: Pages, rows: number, isCanonical: number): number {
    let group = this.byKey.get(key) - 1;
    if (group < 0) {
      group = this.keys.push(key);
      this.pages.push(pages);
      this.byKey.set(key, group + 1);
      this.addToHost(group);
    } else this.pages.add(group, pages);
    this.rows.increase(group, rows);
    this.isCanonical.increase(group, isCanonical);
    return group;
  }

  private addToHost(group: number): void {
    const name = hostOf(this.keyOf(group));
    let host = this.byHost.get(name);
    if (!host) {
      host = { number: this.hostNames.push(name) - 1, groups: [] };
      this.byHost.set(name, host);
    }
    host.groups.push(group);
    this.hosts.set(group, host.number);
  }

  /** Runs the keys through `plan`, which has the new rules, and stops as soon as too much speaks against them. */
  try(plan: Plan, reaches: readonly Reach[], maxAgainst: number): Verdict {
    const moves: Moves = { groups: [], keys: [] };
    const firstAtNewKey = new Map<number | string, number>();
    const joins = new Joins();
    let against = 0;
    for (const host of new Set(reaches.map((reach) => reach.host))) {
      const own = reaches.filter((reach) => reach.host === host);
      for (const number of this.groupsAt(host)) {
        const key = this.keyOf(number);
        if (!own.some(({ sieve }) => sieve?.test(key) ?? true)) continue;
        const result = keyUnder(plan, asLink(key));
        if (result === key) continue;
        if (result === NO_KEY) return { objection: "different_pages", example: [key, result] };
        // A new key is not added to the texts yet, since they would keep those of every failed trial.
        const known = this.texts.find(result);
        const newKey = known < 0 ? detach(result) : known;
        const other = this.holderOf(known, result) ?? this.atIfAny(firstAtNewKey.get(newKey));
        const group = this.at(number, key);
        const objection = objectionTo(group, other, own);
        if (objection && ++against > maxAgainst) return { objection, example: [key, other?.key ?? result] };
        if (other) joins.add(group, other);
        else firstAtNewKey.set(newKey, number);
        moves.groups.push(number);
        moves.keys.push(newKey);
      }
    }
    return { moves, pages: joins.pages.size, rows: joins.rows, example: joins.example };
  }

  /** The group that has this key now. */
  private holderOf(keyNumber: number, key: string): KeyGroup | undefined {
    const group = keyNumber < 0 ? -1 : this.byKey.get(keyNumber) - 1;
    return group < 0 ? undefined : this.at(group, key);
  }

  private atIfAny(group: number | undefined): KeyGroup | undefined {
    return group === undefined ? undefined : this.at(group);
  }

  apply({ groups, keys }: Moves): void {
    for (const group of groups) this.byKey.set(this.keys.get(group), 0);
    groups.forEach((group, at) => {
      const key = keys[at] as number | string;
      const keyNumber = typeof key === "string" ? this.texts.add(key) : key;
      const successor = this.add(keyNumber, this.pages.get(group), this.rows.get(group), this.isCanonical.get(group));
      this.successors.set(group, successor + 1);
    });
  }
}

/** What a rule gains by giving two groups of one page one key. */
class Joins {
  readonly pages = new Set<number>();
  rows = 0;
  example: Example | undefined;

  add(group: KeyGroup, other: KeyGroup): void {
    const page = commonPage([other, group]);
    if (page === undefined) return;
    const [joining, main] = group.isCanonical && !other.isCanonical ? [other, group] : [group, other];
    this.pages.add(page);
    this.rows += joining.rows;
    if (!this.example || joining.key.length < this.example[0].length) this.example = [joining.key, main.key];
  }
}

/** What speaks against giving `group` a new key, which `other` has too. */
function objectionTo(group: KeyGroup, other: KeyGroup | undefined, reaches: readonly Reach[]): Objection | undefined {
  if (other) return commonPage([group, other]) === undefined ? "different_pages" : undefined;
  const isNamed = ({ sieve, respectsCanonicals }: Reach): boolean =>
    respectsCanonicals && (sieve?.test(group.key) ?? true);
  return group.isCanonical && reaches.some(isNamed) ? "canonical" : undefined;
}
