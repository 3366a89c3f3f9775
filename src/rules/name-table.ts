// Tables of parameters' names. A name matches in any letter case, and `*` in a listed one is a wildcard.
import { isCapital, listedName } from "./names.ts";
import { childOf, emptyTrie, NO_NODE, ROOT } from "./trie.ts";
import { fitsParts } from "./wildcards.ts";

/**
 * Finds the values that were listed under a name, or under a wildcard that fits it. It takes a name from `nameOf`, or
 * one that has no escape and no `+`, as it stands in `text`.
 */
export type NameTable<Value> = (text: string, start: number, end: number) => readonly Value[];

/** What is listed under the text that leads to a node of the trie. */
interface Listing<Value> {
  /** For a name that is this text. */
  plain: Value[];
  /** For a name that starts with it, as under `utm_*`. */
  prefixed: Value[];
  /** The other wildcards that start with it. */
  wildcards: [parts: string[], value: Value][];
}

const NOTHING: readonly never[] = [];
const TO_LOWER_CASE = 0x20;

function joined<Value>(some: readonly Value[], more: readonly Value[]): readonly Value[] {
  return more.length === 0 ? some : some.length === 0 ? more : some.concat(more);
}

function fitting<Value>({ wildcards }: Listing<Value>, name: string): readonly Value[] {
  let found: readonly Value[] = NOTHING;
  for (const [parts, value] of wildcards) if (fitsParts(name, parts)) found = [...found, value];
  return found;
}

/** `rest` is asked as well, so that sites need no copy of the general names. */
export function nameTable<Value>(
  entries: readonly (readonly [name: string, value: Value])[],
  rest: NameTable<Value> | undefined,
): NameTable<Value> {
  const names = entries.map(([written]) => listedName(written));
  const trie = emptyTrie(names);
  const listings = new Array<Listing<Value> | undefined>(trie.length).fill(undefined);
  entries.forEach(([, value], at) => {
    const parts = (names[at] as string).split("*");
    const start = parts[0] as string;
    let node = ROOT;
    for (let i = 0; i < start.length; i++) node = childOf(trie, node, start.charCodeAt(i), true);
    const listing = listings[node] ?? { plain: [], prefixed: [], wildcards: [] };
    listings[node] = listing;
    if (parts.length === 1) listing.plain.push(value);
    else if (parts.join("") === start) listing.prefixed.push(value);
    else listing.wildcards.push([parts, value]);
  });

  return (text, start, end) => {
    let found: readonly Value[] = NOTHING;
    for (let at = start, node = ROOT; node !== NO_NODE; at++) {
      const listing = listings[node];
      if (listing) {
        if (at === end) found = joined(found, listing.plain);
        found = joined(found, listing.prefixed);
        if (listing.wildcards.length > 0) found = joined(found, fitting(listing, text.slice(start, end).toLowerCase()));
      }
      if (at === end) break;
      const code = text.charCodeAt(at);
      node = childOf(trie, node, isCapital(code) ? code + TO_LOWER_CASE : code);
    }
    return rest ? joined(found, rest(text, start, end)) : found;
  };
}
