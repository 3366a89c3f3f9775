// Compares the keys of each page, and counts the edits that recur.
import type { Edit, Sighting } from "./edits/edit.ts";
import { explain } from "./edits/explain.ts";
import { groupBy } from "./group-by.ts";
import type { KeyGroup, KeyIndex } from "./key-index.ts";
import { type KeyShape, rootFinder, shapeOf } from "./key-shape.ts";
import { PageLists } from "./page-lists.ts";
import { isSampled } from "./pages.ts";

/** Beyond this, an edit keeps the sightings of a sample of its pages. */
const MAX_SIGHTINGS = 2000;
const MAX_SIGHTINGS_OF_A_PAGE = 4;
/** Beyond this, the edits that were seen on one page only are forgotten. */
const MAX_TALLIES = 100_000;

/** A site with twice as many pages gets a first look at a sample, of this size or up to twice that. */
const MIN_SAMPLE = 4 * MAX_SIGHTINGS;

export interface Tally {
  pages: number;
  sightings: Sighting[];
  lastPage: number;
  onLastPage: number;
  stride: number;
}

type Member = KeyShape & { group: KeyGroup };

function memberOf(group: KeyGroup): Member {
  const { host, path, rest } = shapeOf(group.key);
  return { group, host, path, rest };
}

/** The canonical first, then the shortest host, the shortest key, and lower case. */
const byPlainness = ({ group: a, host: own }: Member, { group: b, host: other }: Member): number =>
  Number(b.isCanonical) - Number(a.isCanonical) ||
  own.length - other.length ||
  a.key.length - b.key.length ||
  (a.key > b.key ? -1 : 1);

/** Each key with a plainer one that is as near to it as any, so that a pair has few differences. */
function pairsOf(groups: readonly KeyGroup[]): [from: Member, to: Member][] {
  const members = groups.map(memberOf).sort(byPlainness);
  if (members.length === 2) return [members.reverse() as [Member, Member]];
  const plainestOnHost = new Map<string, Member>();
  const plainestAtPath = new Map<string, { first: Member; byHost: Map<string, Member> }>();
  const pairs: [Member, Member][] = [];
  for (const member of members) {
    const { host, path } = member;
    const atPath = plainestAtPath.get(path);
    const nearest = atPath?.byHost.get(host) ?? atPath?.first ?? plainestOnHost.get(host) ?? (members[0] as Member);
    if (nearest !== member) pairs.push([member, nearest]);
    if (!plainestOnHost.has(host)) plainestOnHost.set(host, member);
    if (!atPath) plainestAtPath.set(path, { first: member, byHost: new Map<string, Member>().set(host, member) });
    else if (!atPath.byHost.has(host)) atPath.byHost.set(host, member);
  }
  return pairs;
}

function count(
  tallies: Map<string, Tally>,
  edit: Edit,
  page: number,
  firstStride: number,
  sighting: () => Sighting,
): void {
  const name = `${edit.host} ${edit.id}`;
  let tally = tallies.get(name);
  if (!tally) {
    tally = { pages: 0, sightings: [], lastPage: -1, onLastPage: 0, stride: firstStride };
    tallies.set(name, tally);
  }
  if (tally.lastPage !== page) {
    tally.pages++;
    tally.lastPage = page;
    tally.onLastPage = 0;
  }
  if (tally.onLastPage++ >= MAX_SIGHTINGS_OF_A_PAGE || !isSampled(page, tally.stride)) return;
  if (tally.sightings.push(sighting()) < MAX_SIGHTINGS) return;
  const stride = tally.stride * 2;
  tally.stride = stride;
  tally.sightings = tally.sightings.filter((each) => isSampled(each.page, stride));
}

/** The pages that have several keys on one site, or on the same two. */
export interface Site {
  pages: readonly number[];
  groupsOf(page: number): KeyGroup[];
}

/** Looks at one page in `stride`. Gives the commonest edit first. */
function tallyPages({ pages, groupsOf }: Site, stride: number): Tally[] {
  const tallies = new Map<string, Tally>();
  let limit = MAX_TALLIES;
  for (const page of pages) {
    if (!isSampled(page, stride)) continue;
    for (const [from, to] of pairsOf(groupsOf(page))) {
      const differences = explain(from, to) ?? [];
      for (const edits of differences) {
        const example = [from.group.key, to.group.key] as const;
        const others = (): Edit[][] => differences.filter((other) => other !== edits);
        for (const edit of edits) count(tallies, edit, page, stride, () => ({ edit, page, example, others: others() }));
      }
    }
    if (tallies.size < limit) continue;
    for (const [name, { pages }] of tallies) if (pages === 1) tallies.delete(name);
    limit = tallies.size + MAX_TALLIES;
  }
  return [...tallies.values()].sort((a, b) => b.pages - a.pages);
}

/** The edits that at least `minSupport` pages show. */
export const allEdits = (site: Site, minSupport: number): Tally[] =>
  tallyPages(site, 1).filter((tally) => tally.pages >= minSupport);

/**
 * The edits of a large site that are so common that a sample of its pages has all the sightings that they would keep.
 * Once those are rules, few pages are left to look at for the others.
 */
export function commonEdits(site: Site): Tally[] {
  const stride = 2 ** Math.floor(Math.log2(site.pages.length / MIN_SAMPLE));
  return stride > 1 ? tallyPages(site, stride).filter((tally) => tally.stride > stride) : [];
}

/** The sites with at least `minSupport` such pages, the largest first. */
export function sitesOf(index: KeyIndex, minSupport: number): Site[] {
  const lists = new PageLists(index.length, (group) => (index.isCurrent(group) ? index.pages.get(group) : undefined));
  const groupsOf = (page: number): KeyGroup[] => lists.itemsOf(page).map((group) => index.at(group));
  const rootOfHost = rootFinder();
  // Pages that are on the same two domains come together, whichever they were seen on first.
  const siteOf = (page: number): string =>
    lists
      .itemsOf(page)
      .map((group) => rootOfHost(index.hostOf(group)))
      .sort()[0] as string;
  return [...groupBy(lists.pagesWith(2), siteOf).values()]
    .filter((pages) => pages.length >= minSupport)
    .sort((a, b) => b.length - a.length)
    .map((pages) => ({ pages, groupsOf }));
}
