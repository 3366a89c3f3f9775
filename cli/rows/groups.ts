import type { Plan } from "../../src/normalize/plan.ts";
import { run } from "../../src/normalize/run.ts";
import { textOf } from "../formats/json/spans.ts";
import type { OutputRow } from "../formats/output/encoder.ts";
import type { Column, Row, Value } from "../formats/table.ts";
import { checkMemory, detach } from "../support/memory.ts";
import { Spool } from "../support/spool.ts";
import type { Job } from "./job.ts";

const IN_SQL = `samelink sql "SELECT normalize_url(url) AS key, count(*) FROM 'FILE' GROUP BY key"`;

/** The distinct values of one column for each group, as JSON. Most groups have one, which needs no Set. */
class MergedValues {
  readonly column: Column;
  largest = 0;
  private readonly byGroup: (string | Set<string> | undefined)[] = [];

  constructor(column: Column) {
    this.column = column;
  }

  add(group: number, row: Row): void {
    let known = this.byGroup[group];
    for (const value of this.column.values(row)) {
      // One string has several spellings in JSON.
      const json = value.json.includes("\\") && value.json[0] === '"' ? JSON.stringify(value.text) : value.json;
      if (known === undefined) known = detach(json);
      else if (typeof known === "string") known = known === json ? known : new Set([known, detach(json)]);
      else if (!known.has(json)) this.largest = Math.max(this.largest, known.add(detach(json)).size);
    }
    this.byGroup[group] = known;
  }

  of(group: number): Value[] {
    const known = this.byGroup[group] ?? [];
    return (typeof known === "string" ? [known] : [...known]).map((json) => ({ json, text: textOf(json) }));
  }
}

/**
 * The first row of each key with its count, and every row without a key, in the file's order.
 * Counts are known only at the end, so the rows wait on disk, and memory holds just the keys and the merged values.
 */
export async function* firstRows(job: Job, plan: Plan, mergeColumns: Column[]): AsyncGenerator<OutputRow[]> {
  const groupOf = new Map<string, number>();
  const counts: number[] = [];
  const merges = mergeColumns.map((column) => new MergedValues(column));
  const kept = new Spool<[row: Row, key: string | null]>();
  try {
    for await (const rows of job.batches()) {
      const firsts: [Row, string | null][] = [];
      for (const row of rows) {
        const key = run(row.link, plan);
        if (typeof key !== "string") {
          job.countBad(row, key);
          firsts.push([row, null]);
          continue;
        }
        const group = groupOf.get(key) ?? counts.length;
        if (group === counts.length) {
          groupOf.set(detach(key), group);
          firsts.push([row, key]);
        }
        counts[group] = (counts[group] ?? 0) + 1;
        for (const merge of merges) merge.add(group, row);
      }
      kept.add(firsts);
      checkMemory(Math.max(groupOf.size, ...merges.map(({ largest }) => largest)), IN_SQL);
    }
    groupOf.clear();

    // Groups were numbered in the order of their first rows.
    let group = -1;
    for await (const firsts of kept.replay()) {
      yield firsts.map(([row, key]): OutputRow => {
        if (key !== null) group++;
        const valuesOf = (merge: MergedValues): Value[] => (key === null ? merge.column.values(row) : merge.of(group));
        const merged =
          merges.length > 0
            ? merges.map((merge): [number, Value[]] => [merge.column.index, valuesOf(merge)])
            : undefined;
        return { row, added: [key, key === null ? 1 : (counts[group] ?? 1)], merged };
      });
    }
  } finally {
    kept.close();
  }
}
