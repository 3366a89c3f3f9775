import type { Table } from "../formats/table.ts";
import { checkMemory, detach } from "../support/memory.ts";
import { startProgress } from "../support/progress.ts";
import type { Journal } from "./journal/journal.ts";
import type { Links } from "./links.ts";

export interface Input {
  /** The first spelling of each key that is not finished. */
  spellings: Map<string, string>;
  /** With `--merge`: the distinct labels of every key, in the order of the input. */
  labels: Map<string, string[]> | undefined;
  rowsWithoutKey: number;
}

/** Past this many labels on one key, a set finds repeats sooner than a list. */
const SHORT_LIST = 16;

function labelGatherer(labels: Map<string, string[]>): (key: string, values: string[]) => void {
  const sets = new Map<string[], Set<string>>();
  return (key, values) => {
    const list = labels.get(key);
    if (!list) return void labels.set(detach(key), (values.length > 1 ? [...new Set(values)] : values).map(detach));
    if (list.length > SHORT_LIST && !sets.has(list)) sets.set(list, new Set(list));
    const set = sets.get(list);
    for (const value of values) {
      if (set ? set.has(value) : list.includes(value)) continue;
      const label = detach(value);
      list.push(label);
      set?.add(label);
    }
  };
}

/** Reads the whole input before the first request, so that each key has all its labels and bad input costs nothing. */
export async function readInput(
  table: Table,
  merge: string | undefined,
  links: Links,
  journal: Journal,
): Promise<Input> {
  const valuesOf = merge === undefined ? undefined : table.valuesOf(merge);
  const input: Input = { spellings: new Map(), labels: valuesOf && new Map(), rowsWithoutKey: 0 };
  const gather = input.labels && labelGatherer(input.labels);
  const progress = startProgress("rows");
  let count = 0;
  try {
    for await (const rows of table.batches) {
      for (const row of rows) {
        const key = row.link === null ? null : links.key(row.link);
        if (key === null || row.link === null) {
          input.rowsWithoutKey++;
          continue;
        }
        if (!journal.isFinished(key) && !input.spellings.has(key)) input.spellings.set(detach(key), detach(row.link));
        if (gather && valuesOf) gather(key, valuesOf(row));
      }
      checkMemory(journal.size + input.spellings.size, "use it to pick out the links to resolve, or to split them.");
      count += rows.length;
      progress.update(count, table.fraction());
    }
  } finally {
    progress.stop();
  }
  return input;
}
