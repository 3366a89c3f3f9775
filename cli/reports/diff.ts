import { fingerprint } from "../../src/fingerprint.ts";
import type { Plan } from "../../src/normalize/plan.ts";
import type { Edition } from "../../src/version.ts";
import type { Job } from "../rows/job.ts";
import { keyOf, type RowErrorCode, rowErrorCode } from "../rows/keys.ts";
import { detach } from "../support/memory.ts";
import { Counterparts, type Group } from "./counterparts.ts";

/** A row that has a key on one side only. */
export interface OneSided {
  line: number;
  key: string;
  error: RowErrorCode;
}

export interface Side {
  edition: Edition;
  fingerprint: string;
  distinct_keys: number;
}

export function sideOf({ settings }: Plan, distinct: number): Side {
  return { edition: settings.edition, fingerprint: fingerprint(settings), distinct_keys: distinct };
}

/** What `samelink diff --json` prints. "Before" is the current config, and "after" is the other config or edition. */
export interface Diff {
  before: Side;
  after: Side;
  rows: number;
  /** Rows whose key differs, is lost or is gained. */
  changed_rows: number;
  /** Current keys that at least one of their rows no longer has. */
  changed_keys: number;
  merged_groups: number;
  split_groups: number;
  rows_losing_key: number;
  rows_gaining_key: number;
  examples: {
    changed: { line: number; before: string; after: string }[];
    merged: Group[];
    split: Group[];
    lost: OneSided[];
    gained: OneSided[];
  };
}

export async function gatherDiff(job: Job, current: Plan, other: Plan, limit: number): Promise<Diff> {
  const counterparts = new Counterparts();
  const examples: Diff["examples"] = { changed: [], merged: [], split: [], lost: [], gained: [] };
  const counts = { changed: 0, lost: 0, gained: 0 };

  for await (const rows of job.batches()) {
    for (const row of rows) {
      const { line } = row;
      const before = job.keyOf(row, current);
      const after = keyOf(row, other);
      counterparts.add(before, after);
      if (typeof after !== "string") job.countBad(row, after);
      if (before === after) continue;

      if (typeof before === "string") {
        if (typeof after === "string") {
          counts.changed++;
          if (examples.changed.length < limit && !examples.changed.some((each) => each.before === before)) {
            examples.changed.push({ line, before: detach(before), after: detach(after) });
          }
        } else if (counts.lost++ < limit) examples.lost.push({ line, key: detach(before), error: rowErrorCode(after) });
      } else if (typeof after === "string" && counts.gained++ < limit) {
        examples.gained.push({ line, key: detach(after), error: rowErrorCode(before) });
      }
    }
  }

  const { before: split, after: merged } = await counterparts.summarize(limit);
  return {
    before: sideOf(current, split.distinct),
    after: sideOf(other, merged.distinct),
    rows: job.rows,
    changed_rows: counts.changed + counts.lost + counts.gained,
    changed_keys: split.changed,
    merged_groups: merged.count,
    split_groups: split.count,
    rows_losing_key: counts.lost,
    rows_gaining_key: counts.gained,
    examples: { ...examples, merged: merged.examples, split: split.examples },
  };
}
