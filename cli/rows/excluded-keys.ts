import type { Plan } from "../../src/normalize/plan.ts";
import type { ReadOptions } from "../formats/input-flags.ts";
import { UsageError } from "../support/errors.ts";
import { checkMemory, detach } from "../support/memory.ts";
import { refuseWritingOverInput } from "../support/stdout.ts";
import { note } from "../support/terminal.ts";
import { groupName, IN_SQL } from "./groups.ts";
import { withJob } from "./job.ts";

/** The keys of the files that `--except` names, as `groupName` spells them. Each has `width` link columns. */
export async function excludedKeys(
  paths: string[],
  options: ReadOptions,
  plan: Plan,
  width: number,
): Promise<Set<string>> {
  const excluded = new Set<string>();
  for (const path of paths) {
    refuseWritingOverInput(path);
    await withJob(path, { ...options, severalColumns: true }, false, async (job) => {
      const { name, moreLinkColumns } = job.table;
      if (moreLinkColumns.length + 1 !== width) {
        throw new UsageError(`--except: ${name} needs as many link columns as IN. Name each with --except-column.`);
      }
      for await (const rows of job.batches()) {
        for (const row of rows) {
          const group = groupName(job.keysOf(row, plan));
          if (group !== undefined && !excluded.has(group)) excluded.add(detach(group));
        }
        checkMemory(excluded.size, IN_SQL);
      }
      if (job.badRows === job.rows) note(`--except: no row of ${name} has a key, so it removes nothing.`);
    }).catch((error) => {
      // The reader's advice is meant for IN.
      if (error instanceof UsageError) error.message = error.message.replace(/--column\b/g, "--except-column");
      throw error;
    });
  }
  return excluded;
}
