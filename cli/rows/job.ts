import type { Plan } from "../../src/normalize/plan.ts";
import { INPUT_FLAGS, type ReadOptions } from "../formats/input-flags.ts";
import { openTable } from "../formats/open-table.ts";
import type { LinkCell, Row, Table } from "../formats/table.ts";
import { appliedConfigName } from "../support/config.ts";
import { CliError, UsageError } from "../support/errors.ts";
import { collectGarbageSooner } from "../support/heap-growth.ts";
import { OPTION_FLAGS, type OptionFlagValues } from "../support/option-flags.ts";
import { formatDuration, LONG_WORK_MS, type Progress, startProgress } from "../support/progress.ts";
import { refuseWritingOverInput } from "../support/stdout.ts";
import { excerpt, formatNumber, note, plural, printable, writeStderr } from "../support/terminal.ts";
import { Doubts } from "./doubts.ts";
import { keyOf, linkCells, type RowProblem, rowErrorCode, rowErrorMessage } from "./keys.ts";

/** The flags of every command that goes through a file's rows. */
export const JOB_FLAGS = {
  strict: { help: "Exit with status 1 if any row has no key" },
  ...INPUT_FLAGS,
  ...OPTION_FLAGS,
} as const;

/** One pass over a file: counts its rows and its bad links, and shows how far it is. */
export class Job {
  readonly table: Table;
  rows = 0;
  badRows = 0;
  firstBad: { line: number; problem: RowProblem } | undefined;
  readonly doubts = new Doubts();
  private lastBad: Row | undefined;
  private readonly progress: Progress;

  constructor(table: Table, progress: Progress) {
    this.table = table;
    this.progress = progress;
  }

  async *batches(): AsyncGenerator<Row[]> {
    for await (const batch of this.table.batches) {
      this.rows += batch.length;
      yield batch;
      this.progress.update(this.rows, this.table.fraction());
    }
    this.progress.stop();
  }

  /** The key of one of a row's link cells, counted if it is missing or doubtful. */
  keyOf(row: Row, plan: Plan, cell: LinkCell = row): string | RowProblem {
    const key = keyOf(cell, plan);
    this.doubts.add(row.line, cell, key, Boolean(plan.settings.base));
    if (typeof key !== "string") this.countBad(row, key);
    return key;
  }

  /** One for each link column, with null for a missing one. */
  keysOf(row: Row, plan: Plan): (string | null)[] {
    return linkCells(row).map((cell) => {
      const key = this.keyOf(row, plan, cell);
      return typeof key === "string" ? key : null;
    });
  }

  countBad(row: Row, problem: RowProblem): void {
    if (row !== this.lastBad) this.badRows++;
    this.lastBad = row;
    this.firstBad ??= { line: row.line, problem };
  }
}

/** Opens the file, runs `work`, and names the common causes of missing and doubtful keys. */
export async function withJob<Outcome>(
  path: string,
  options: ReadOptions,
  hideProgress: boolean,
  work: (job: Job) => Promise<Outcome>,
): Promise<{ job: Job; outcome: Outcome }> {
  const table = await openTable(path, options);
  const progress = startProgress("rows", { hidden: hideProgress });
  const job = new Job(table, progress);
  try {
    if (table.partial && options.rewrite === "overwrite") {
      throw new UsageError(
        `These rows are only a part of ${table.name}, and the rest would be lost. Give -o another name.`,
      );
    }
    const outcome = await work(job);
    for (const message of job.doubts.notes(table.name)) note(message);
    return { job, outcome };
  } finally {
    progress.stop();
    await table.close();
  }
}

/**
 * Opens the file, runs `work`, and ends with a line on stderr that has whatever `work` returns in it.
 * With `printsRows`, rows go to standard output while the file is still being read.
 */
export async function runJob(
  path: string,
  flags: ReadOptions & OptionFlagValues & { strict?: boolean },
  { printsRows = false }: { printsRows?: boolean },
  work: (job: Job) => Promise<string | undefined>,
): Promise<number> {
  refuseWritingOverInput(path);
  const started = performance.now();
  await collectGarbageSooner();
  const { job, outcome } = await withJob(path, flags, printsRows && process.stdout.isTTY, work);
  const { table } = job;

  const counts = [plural(job.rows, "row"), outcome, `${formatNumber(job.badRows)} without a key`].filter(Boolean);
  const elapsed = performance.now() - started;
  const time = elapsed > LONG_WORK_MS ? `, in ${formatDuration(elapsed)}` : "";
  const config = appliedConfigName(flags);
  const columns = [table.linkColumn, ...table.moreLinkColumns].map((column) => `"${excerpt(column, 30)}"`);
  const sources = `Links from ${columns.join(" and ")}.${config ? ` Config from ${printable(config)}.` : ""}`;
  writeStderr(`${counts.join(", ")}${time}. ${sources}\n`);
  if (!flags.strict || !job.firstBad) return 0;
  const { line, problem } = job.firstBad;
  throw new CliError(`${table.name}, line ${line}: ${rowErrorMessage(problem)} (${rowErrorCode(problem)})`);
}
