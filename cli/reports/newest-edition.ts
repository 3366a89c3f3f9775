// The part of `samelink stats` that says what a move to the newest edition would do.
import { compile } from "../../src/compile.ts";
import type { Plan } from "../../src/normalize/plan.ts";
import { NEWEST_EDITION } from "../../src/version.ts";
import { stdoutColors } from "../support/terminal.ts";
import type { Summary } from "./counterparts.ts";
import { type Side, sideOf } from "./diff.ts";
import { columns } from "./layout.ts";

/** The two counts stay apart, so that splits cannot hide merges. */
export interface NewestEdition extends Side {
  /** Rows that have a key of their own now, and would be duplicates. */
  more_rows_merged: number;
  /** Rows that are duplicates now, and would have a key of their own. */
  rows_split_off: number;
}

/** Undefined if the plan has the newest edition already. */
export function withNewestEdition({ settings }: Plan): Plan | undefined {
  return settings.edition === NEWEST_EDITION ? undefined : compile({ ...settings, edition: NEWEST_EDITION });
}

export function describeNewestEdition(plan: Plan, before: Summary, after: Summary): NewestEdition {
  return { ...sideOf(plan, after.distinct), more_rows_merged: after.surplus, rows_split_off: before.surplus };
}

export function renderNewestEdition(newest: NewestEdition): string[] {
  const { edition, more_rows_merged: merged, rows_split_off: split } = newest;
  return [
    stdoutColors().bold(`With edition ${edition}`),
    ...columns([
      ["more rows merged", merged],
      ["rows split off", split],
      ["distinct keys", newest.distinct_keys],
    ]),
    ...(merged + split > 0 ? [`To see them, run "samelink diff" with --against ${edition}.`] : []),
  ];
}
