// Trackers travel together, as in ?src=mail&cmp=7. Dropping one of them merges nothing, so none would be noticed alone.
import { detach } from "../support/memory.ts";
import { queryParts } from "./query-parts.ts";

const MAX_SETS = 10_000;

type Query = Map<string, string>;

function queryOf(key: string): Query {
  const { pairs, names } = queryParts(key);
  const query: Query = new Map();
  for (const [i, name] of names.entries()) query.set(name, `${query.get(name) ?? ""}&${pairs[i]}`);
  return query;
}

/** The names in which `query` differs from `other`, unless `other` has names of its own. */
function difference(query: Query, other: Query): string[] | undefined {
  for (const name of other.keys()) if (!query.has(name)) return undefined;
  return [...query.keys()].filter((name) => query.get(name) !== other.get(name));
}

/** For each key of a page, the fewest names that set it apart from another. */
function* smallestDifferences(keys: string[]): Generator<string[]> {
  const queries = keys.map(queryOf);
  for (const query of queries) {
    let smallest: string[] | undefined;
    for (const other of query.size > 1 ? queries : []) {
      const names = difference(query, other);
      if (names?.length && (!smallest || names.length < smallest.length)) smallest = names;
      if (smallest?.length === 1) break;
    }
    if (smallest) yield smallest;
  }
}

/** Counts the sets of names that set a key apart from the one that is most like it. */
export class ParamSets {
  private readonly votes = new Map<string, number>();

  addPage(keys: string[]): void {
    const { votes } = this;
    for (const names of smallestDifferences(keys)) {
      const set = names.sort().join("&");
      const count = votes.get(set);
      if (count) votes.set(set, count + 1);
      else if (names.length > 1 && votes.size < MAX_SETS) votes.set(detach(set), 1);
    }
  }

  commonest(limit: number): string[][] {
    const ranked = [...this.votes].sort(([a, votesOfA], [b, votesOfB]) => votesOfB - votesOfA || (a < b ? -1 : 1));
    return ranked.slice(0, limit).map(([set]) => set.split("&"));
  }
}
