// Tables of parameters' names. A name matches in any letter case, and `*` in a listed one is a wildcard.
import { isCapital, listedName } from "./names.ts";
import { childOf, emptyTrie, NO_NODE, ROOT } from "./trie.ts";
import { fitsParts } from "./wildcards.ts";

/**
 * Finds the values that were listed under a name, or under a wildcard that fits it. It takes a name from `nameOf`, or
 * one that has no escape and no `+`, as it stands in `text`.
 */
export type NameTable<Value> = (text: string, start: number, end: number) => readonly Value[];

/** All that is listed for the names that start with some text. It includes what is listed for each shorter start. */
interface Listing<Value> {
  /** For a name that is this text. */
  whole: Value[];
  /** For a longer one, as under `utm_*`. */
  longer: Value[];
  /** The wildcards that have more to check than the start. */
  wildcards: [parts: string[], value: Value][];
}

const TO_LOWER_CASE = 0x20;

function listingBelow<Value>({ longer, wildcards }: Listing<Value>): Listing<Value> {
  return { whole: [...longer], longer: [...longer], wildcards: [...wildcards] };
}

function fitting<Value>({ wildcards }: Listing<Value>, name: string): Value[] {
  return wildcards.filter(([parts]) => fitsParts(name, parts)).map(([, value]) => value);
}

export function nameTable<Value>(entries: readonly (readonly [name: string, value: Value])[]): NameTable<Value> {
  const cut = entries.map(([name, value]) => ({ parts: listedName(name).split("*") as [string, ...string[]], value }));
  const trie = emptyTrie(cut.map(({ parts }) => parts[0]));
  const listings = new Array<Listing<Value> | undefined>(trie.length).fill(undefined);
  const top: Listing<Value> = { whole: [], longer: [], wildcards: [] };

  // The shortest starts come first, so that a listing is complete before a longer one copies it.
  for (const { parts, value } of cut.sort((a, b) => a.parts[0].length - b.parts[0].length)) {
    let listing = top;
    let node = ROOT;
    for (let at = 0; at < parts[0].length; at++) {
      node = childOf(trie, node, parts[0].charCodeAt(at), true);
      if (at === parts[0].length - 1) listings[node] ??= listingBelow(listing);
      listing = listings[node] ?? listing;
    }
    if (parts.join("") !== parts[0]) {
      listing.wildcards.push([parts, value]);
    } else {
      listing.whole.push(value);
      if (parts.length > 1) listing.longer.push(value);
    }
  }

  return (text, start, end) => {
    let listing = top;
    let listingEnd = start;
    for (let at = start, node = ROOT; at < end; ) {
      const code = text.charCodeAt(at++);
      node = childOf(trie, node, isCapital(code) ? code + TO_LOWER_CASE : code);
      if (node === NO_NODE) break;
      const deeper = listings[node];
      if (!deeper) continue;
      listing = deeper;
      listingEnd = at;
    }
    const values = listingEnd === end ? listing.whole : listing.longer;
    if (listing.wildcards.length === 0) return values;
    return [...values, ...fitting(listing, text.slice(start, end).toLowerCase())];
  };
}
