// Finds the rules that give the spellings of a page one key. Each is tried in the engine before it is made.
import { cut } from "../../src/parse/parser.ts";
import { countSupport, type Draft, type Sighting } from "./edits/edit.ts";
import { ALIAS_HOST } from "./edits/words.ts";
import type { Example, Finding, HeldBack, Limits } from "./findings.ts";
import { groupBy } from "./group-by.ts";
import type { KeyIndex, Verdict } from "./key-index.ts";
import { rootOf } from "./key-shape.ts";
import { isValid, type RuleSet } from "./rule-set.ts";
import { allEdits, commonEdits, type Site, sitesOf } from "./tally.ts";

/** Each trial reads a whole host, so their number must not grow with it. */
const MAX_TRIALS_ON_A_HOST = 300;
/** Two hosts are one if this share of the pages is on both. Any two sites have an "About us", as have two tenants. */
const SHARED_PAGES = { alias: 0.2, other: 0.5 };

export interface MergeSearch {
  index: KeyIndex;
  rules: RuleSet;
  limits: Limits;
  /** Hosts that get no rule. */
  barred: ReadonlySet<string>;
  onTrial(): void;
}

const destinationOf = ({ rule }: Draft): string => cut(rule.to ?? "", "/")[0];

function* draftsOf(sightings: readonly Sighting[], minSupport: number): Generator<Draft> {
  for (const draft of sightings[0]?.edit.draft(sightings) ?? [])
    if (countSupport(draft.sightings) >= minSupport) yield draft;
}

/** The sets of rules to try for a draft: itself, with the edits that it is most often seen with, and with all of them. */
function* bundlesOf(draft: Draft, minSupport: number): Generator<Draft[]> {
  yield [draft];
  const seenWith = draft.sightings.flatMap((sighting) => sighting.others.flat().map((edit) => ({ ...sighting, edit })));
  const companions = new Map<string, Draft>();
  for (const [id, sightings] of groupBy(seenWith, ({ edit }) => edit.id)) {
    for (const each of draftsOf(sightings, minSupport)) {
      if (each.objection) continue;
      companions.set(id, each);
      break;
    }
  }
  const combinations = draft.sightings
    .map(({ others }) => others.map((edits) => edits.find(({ id }) => companions.has(id))?.id))
    .filter((ids): ids is string[] => ids.length > 0 && !ids.includes(undefined));
  const [commonest = []] = [...groupBy(combinations, (ids) => ids.join("\n")).values()]
    .sort((a, b) => b.length - a.length)
    .map(([ids]) => ids);
  const all = [...new Set(combinations.flat())];
  yield* [commonest, all]
    .filter((ids, at, lists) => ids.length > (lists[at - 1]?.length ?? 0))
    .map((ids) => [draft, ...ids.map((id) => companions.get(id) as Draft)])
    .map((bundle) => bundle.sort((a, b) => Number(!!destinationOf(a)) - Number(!!destinationOf(b))));
}

/** One look at the keys as they stand. The rules that it makes leave fewer differences, which a next round can explain. */
class Round {
  readonly findings: Finding[] = [];
  readonly heldBack: HeldBack[] = [];
  private readonly search: MergeSearch;
  private readonly made = new Set<string>();
  private readonly trials = new Map<string, number>();

  constructor(search: MergeSearch) {
    this.search = search;
    const { index, limits } = search;
    for (const site of sitesOf(index, limits.minSupport)) this.settleSite(site);
  }

  private settleSite(site: Site): void {
    const [made, held] = [this.findings.length, this.heldBack.length];
    for (const { sightings } of commonEdits(site)) this.settleEdit(sightings);
    // The rarer edits wait for the next round.
    if (this.findings.length > made) return;
    this.heldBack.length = held;
    for (const { sightings } of allEdits(site, this.search.limits.minSupport)) this.settleEdit(sightings);
  }

  private settleEdit(sightings: readonly Sighting[]): void {
    const open = new Set(sightings);
    let isWidest = true;
    for (const draft of draftsOf(sightings, this.search.limits.minSupport)) {
      if (draft.sightings.some((sighting) => open.has(sighting)) && this.settle(draft, isWidest)) {
        for (const sighting of draft.sightings) open.delete(sighting);
      }
      if (open.size === 0) return;
      isWidest = false;
    }
  }

  /** The sightings are from the round's start, so they may call for a rule that was made since. */
  private isMade({ rule }: Draft): boolean {
    return this.made.has(JSON.stringify(rule));
  }

  /** False if something speaks against the draft, so that a narrower one is worth a trial. */
  private settle(draft: Draft, isWidest: boolean): boolean {
    if (this.isMade(draft)) return true;
    for (const drafts of bundlesOf(draft, this.search.limits.minSupport)) {
      const bundle = drafts.filter((each) => !this.isMade(each));
      const verdict = this.try(bundle);
      if (verdict?.objection) {
        if (isWidest && bundle.length === 1) this.heldBack.push({ rule: draft.rule, ...verdict });
        return false;
      }
      if (!verdict?.example || verdict.pages < this.search.limits.minSupport) continue;
      this.search.index.apply(verdict.moves);
      for (const { rule } of bundle) {
        this.search.rules.add(rule);
        this.made.add(JSON.stringify(rule));
        this.findings.push({
          rule,
          effect: "merge",
          pages: verdict.pages,
          rows: verdict.rows,
          example: verdict.example,
        });
      }
      break;
    }
    return true;
  }

  /** Undefined if these rules cannot be had at all. */
  private try(bundle: readonly Draft[]): Verdict | undefined {
    const { index, rules, limits, barred, onTrial } = this.search;
    for (const { host, rule, objection, sightings, sieve, usual } of bundle) {
      const example = sightings[0]?.example as Example;
      if (objection) return { objection, example };
      const trials = (this.trials.get(host) ?? 0) + 1;
      this.trials.set(host, trials);
      const isOpen = !barred.has(host) && trials <= MAX_TRIALS_ON_A_HOST && rules.hasRoomFor(host, bundle.length);
      if (!isOpen || !isValid(rule)) return undefined;
      const isRare = usual && index.countPagesAt(host, sieve, usual) * 2 < index.countPagesAt(host, sieve);
      if (isRare) return { objection: "not_an_id", example };
    }
    onTrial();
    const plan = rules.trialPlan(
      bundle.flatMap((draft) => [draft.host, destinationOf(draft) || draft.host]),
      bundle.map(({ rule }) => rule),
    );
    // A path is shortened even where the canonical has the long form.
    const reaches = bundle.map(({ host, sieve, rule }) => ({ host, sieve, respectsCanonicals: rule.to?.[0] !== "/" }));
    const verdict = index.try(plan, reaches, limits.maxAgainst);
    const move = bundle.find(destinationOf);
    if (verdict.objection || !verdict.example || !move || this.areOneSite(move, verdict.pages)) return verdict;
    return { objection: "few_shared_pages", example: verdict.example };
  }

  private areOneSite(move: Draft, sharedPages: number): boolean {
    const pagesAt = (host: string, sieve?: RegExp): number => this.search.index.countPagesAt(host, sieve);
    const [from, to] = [move.host, destinationOf(move)];
    const moved = pagesAt(from, move.sieve);
    if (rootOf(from) !== rootOf(to)) return sharedPages >= moved * SHARED_PAGES.other;
    const isAlias = ALIAS_HOST.test(from) || ALIAS_HOST.test(to);
    return sharedPages >= Math.min(moved, pagesAt(to)) * (isAlias ? SHARED_PAGES.alias : SHARED_PAGES.other);
  }
}

/** Adds the rules to `search.rules`, and moves the keys of `search.index` by them. */
export function findMerges(search: MergeSearch): { findings: Finding[]; heldBack: HeldBack[] } {
  const findings: Finding[] = [];
  for (;;) {
    const round = new Round(search);
    if (round.findings.length === 0) return { findings, heldBack: round.heldBack };
    findings.push(...round.findings);
  }
}
