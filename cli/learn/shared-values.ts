// Finds the values that many unrelated links share, such as the hash of an error page or a title that is the site's
// name. A real page may have any number of links too, but those differ in idle parameters, or carry its id or slug.
import { compile } from "../../src/compile.ts";
import type { Settings } from "../../src/normalize/settings.ts";
import { addTo } from "./group-by.ts";
import { hostOf, paramsOf, shapeOf } from "./key-shape.ts";
import { PageLists } from "./page-lists.ts";
import { firstPage } from "./pages.ts";
import { keyUnder, type Spellings } from "./spelling.ts";

/** A page may stand at this many addresses that have nothing in common. */
const MAX_UNRELATED = 3;
/** A word names a page if at most this share of the site's pages have it. */
const RARE_SHARE = 0.1;
/** This many of a page's links are enough to judge it by. */
const MAX_LOOKED_AT = 200;

/** The key of the spelling at a place. */
type KeyOf = (place: number) => string;

function keysOf(places: readonly number[], keyOf: KeyOf): string[] {
  const step = Math.ceil(places.length / MAX_LOOKED_AT);
  return [...new Set(places.filter((_, at) => at % step === 0).map(keyOf))];
}

/** The parameters, as `HOST NAME`, that are alike in all links of most pages that have them. An id is such a one. */
function findNamingParams(lists: PageLists, keyOf: KeyOf): Set<string> {
  const balance = new Map<string, number>();
  for (const page of lists.pagesWith(2)) {
    const keys = keysOf(lists.itemsOf(page), keyOf);
    if (keys.length < 2 || !keys.some((key) => /[?#]/.test(key))) continue;
    const values = new Map<string, string[]>();
    for (const { host, rest } of keys.map(shapeOf)) {
      for (const [name, value] of rest ? paramsOf(rest) : []) addTo(values, `${host} ${name}`, value);
    }
    for (const [param, seen] of values) {
      const isAlike = seen.length === keys.length && seen.every((value) => value === seen[0]);
      balance.set(param, (balance.get(param) ?? 0) + (isAlike ? 1 : -1));
    }
  }
  return new Set([...balance].flatMap(([param, votes]) => (votes > 0 ? [param] : [])));
}

/** A key's path with its naming parameters. */
function addressOf(key: string, naming: ReadonlySet<string>): string {
  const { host, path, rest } = shapeOf(key);
  const named = rest ? [...paramsOf(rest)].filter(([name]) => naming.has(`${host} ${name}`)) : [];
  return [path || host, ...named.map(([, value]) => value)].join("/");
}

/** Keys that are alike in this have one address, whichever parameters turn out to name a page. */
function longestAddressOf(key: string): string {
  const { path, rest } = shapeOf(key);
  return path && !rest ? path : key;
}

/** The segments of an address without their endings, and the numbers in them. */
const wordsOf = (address: string): string[] => [
  ...(address.match(/[^/.]+/g) ?? []),
  ...(address.match(/\d{3,}/g) ?? []),
];

/** The words that more than half of the addresses have. */
function commonWords(addresses: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const address of addresses) {
    for (const word of new Set(wordsOf(address))) counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return [...counts].flatMap(([word, count]) => (count * 2 > addresses.length ? [word] : []));
}

/** The numbers of the pages that are no pages. */
export function findSharedValues(spellings: Spellings, settings: Settings): Set<number> {
  // Without the rules, so that a second run judges as the first did.
  const bare = settings.rules?.length ? compile({ ...settings, rules: [] }) : undefined;
  const keyOf: KeyOf = (place) => (bare ? keyUnder(bare, spellings.linkAt(place)) : spellings.keyAt(place));
  const lists = new PageLists(spellings.length, (place) => spellings.pages.get(place));
  const crowded = [...lists.pagesWith(MAX_UNRELATED + 1)].filter(
    (page) => new Set(keysOf(lists.itemsOf(page), keyOf).map(longestAddressOf)).size > MAX_UNRELATED,
  );
  if (crowded.length === 0) return new Set();

  const naming = findNamingParams(lists, keyOf);
  const suspects: { page: number; host: string; words: string[] }[] = [];
  for (const page of crowded) {
    const keys = keysOf(lists.itemsOf(page), keyOf);
    const addresses = [...new Set(keys.map((key) => addressOf(key, naming)))];
    if (addresses.length > MAX_UNRELATED) {
      suspects.push({ page, host: hostOf(keys[0] as string), words: commonWords(addresses) });
    }
  }
  if (suspects.length === 0) return new Set();

  const pagesOfWord = new Map(suspects.flatMap(({ words }) => words.map((word) => [word, new Set<number>()] as const)));
  const pagesOfHost = new Map(suspects.map(({ host }) => [host, new Set<number>()]));
  for (let place = 0; place < spellings.length; place++) {
    const key = keyOf(place);
    const page = firstPage(spellings.pages.get(place));
    const ofHost = pagesOfHost.get(hostOf(key))?.add(page);
    for (const word of ofHost ? wordsOf(addressOf(key, naming)) : []) pagesOfWord.get(word)?.add(page);
  }
  const isUnrelated = ({ host, words }: (typeof suspects)[number]): boolean => {
    const rare = Math.max(2, (pagesOfHost.get(host)?.size ?? 0) * RARE_SHARE);
    return words.every((word) => (pagesOfWord.get(word)?.size ?? 0) > rare);
  };
  return new Set(suspects.filter(isUnrelated).map(({ page }) => page));
}
