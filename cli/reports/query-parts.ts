import { cut } from "../../src/parse/parser.ts";
import { nameOf } from "../../src/rules/names.ts";

/** A link with more pairs is no ordinary one, and would cost their number squared. */
const MAX_PAIRS = 200;

export interface QueryParts {
  start: string;
  pairs: string[];
  /** The name of each pair, as `packName` spells it. */
  names: string[];
  end: string;
}

/** A name is decoded, so it may hold the characters that separate names and fields on disk. */
const packName = (name: string): string => (/[\n&%]/.test(name) ? name.replace(/[\n&%]/g, encodeURIComponent) : name);
export const unpackName = decodeURIComponent;

export function queryParts(key: string): QueryParts {
  const [beforeFragment, fragment] = cut(key, "#");
  const [start, query] = cut(beforeFragment, "?");
  const pairs = query ? query.split("&") : [];
  if (pairs.length > MAX_PAIRS) return { start: key, pairs: [], names: [], end: "" };
  return {
    start,
    pairs,
    names: pairs.map((pair) => packName(nameOf(pair))),
    end: fragment === null ? "" : `#${fragment}`,
  };
}

/** A key without its query. */
export function pageOf(key: string): string {
  const [beforeFragment, fragment] = cut(key, "#");
  return cut(beforeFragment, "?")[0] + (fragment === null ? "" : `#${fragment}`);
}

export function withoutParams({ start, pairs, names, end }: QueryParts, dropped: readonly string[]): string {
  const query = pairs.filter((_, i) => !dropped.includes(names[i] as string)).join("&");
  return `${start}${query && "?"}${query}${end}`;
}
