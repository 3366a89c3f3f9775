import { type ErrorCode, errorCode } from "../../src/errors.ts";
import { fingerprint } from "../../src/fingerprint.ts";
import type { Plan } from "../../src/normalize/plan.ts";
import { run } from "../../src/normalize/run.ts";
import type { Job } from "../rows/job.ts";
import { checkMemory, detach } from "../support/memory.ts";
import { largest } from "./layout.ts";

/** Keys on one side that are a single key on the other. */
export interface Group {
  key: string;
  /** How many keys it stands for on the other side. */
  size: number;
  /** The first few of them. */
  keys: string[];
}

/** A row that has a key on one side only. */
export interface OneSided {
  line: number;
  key: string;
  error: ErrorCode;
}

/** What `samelink diff --json` prints. "Before" is the current config, and "after" is the other one. */
export interface Diff {
  before: { fingerprint: string; distinct_keys: number };
  after: { fingerprint: string; distinct_keys: number };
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

const KEYS_SHOWN = 4;
const IN_SQL = `samelink sql "COPY (SELECT url, normalize_url(url) FROM 'FILE') TO 'keys.parquet'", once with each config`;

/** For each key of one side, the keys that its rows have on the other. Most have one, which needs no Set. */
class Counterparts {
  readonly byKey = new Map<string, string | Set<string> | null>();

  /** `other` is null for a row that has no key on the other side. */
  add(key: string, other: string | null): void {
    const known = this.byKey.get(key);
    if (known === undefined || (known === null && other !== null)) {
      const own = detach(key);
      this.byKey.set(own, other === key ? own : other && detach(other));
    } else if (other === null || known === other) return;
    else if (typeof known === "string") this.byKey.set(key, new Set([known, detach(other)]));
    else if (!known?.has(other)) known?.add(detach(other));
  }

  /** The keys with more than one counterpart: how many there are, and the largest. */
  groups(limit: number): { count: number; examples: Group[] } {
    const all: [string, Set<string>][] = [];
    for (const [key, others] of this.byKey) if (others instanceof Set) all.push([key, others]);
    const examples = largest(all, ([, others]) => others.size, limit).map(([key, others]) => ({
      key,
      size: others.size,
      keys: [...others].slice(0, KEYS_SHOWN),
    }));
    return { count: all.length, examples };
  }
}

export async function gatherDiff(job: Job, current: Plan, other: Plan, limit: number): Promise<Diff> {
  const forward = new Counterparts();
  const backward = new Counterparts();
  const changedKeys = new Set<string>();
  const examples: Diff["examples"] = { changed: [], merged: [], split: [], lost: [], gained: [] };
  const counts = { changed: 0, lost: 0, gained: 0 };

  for await (const rows of job.batches()) {
    for (const row of rows) {
      const { line, link } = row;
      const before = run(link, current);
      const after = run(link, other);
      if (typeof before === "string") forward.add(before, typeof after === "string" ? after : null);
      if (typeof after === "string") backward.add(after, typeof before === "string" ? before : null);
      if (typeof before === "number") job.countBad(row, before);
      else if (typeof after === "number") job.countBad(row, after);
      if (before === after) continue;

      if (typeof before === "string") {
        const isNew = !changedKeys.has(before);
        if (isNew) changedKeys.add(detach(before));
        if (typeof after === "string") {
          counts.changed++;
          if (isNew && examples.changed.length < limit) examples.changed.push({ line, before, after });
        } else if (counts.lost++ < limit) examples.lost.push({ line, key: before, error: errorCode(after) });
      } else if (typeof after === "string" && counts.gained++ < limit) {
        examples.gained.push({ line, key: after, error: errorCode(before) });
      }
    }
    checkMemory(Math.max(forward.byKey.size, backward.byKey.size), IN_SQL);
  }

  const merged = backward.groups(limit);
  const split = forward.groups(limit);
  return {
    before: { fingerprint: fingerprint(current.settings), distinct_keys: forward.byKey.size },
    after: { fingerprint: fingerprint(other.settings), distinct_keys: backward.byKey.size },
    rows: job.rows,
    changed_rows: counts.changed + counts.lost + counts.gained,
    changed_keys: changedKeys.size,
    merged_groups: merged.count,
    split_groups: split.count,
    rows_losing_key: counts.lost,
    rows_gaining_key: counts.gained,
    examples: { ...examples, merged: merged.examples, split: split.examples },
  };
}
