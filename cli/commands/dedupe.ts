import { compile } from "../../src/compile.ts";
import type { OutputRow } from "../formats/output/encoder.ts";
import { OUTPUT_FLAGS } from "../formats/output/flags.ts";
import { writeTable } from "../formats/output/table-writer.ts";
import type { Table } from "../formats/table.ts";
import { excludedKeys } from "../rows/excluded-keys.ts";
import { type Grouping, Groups, type Keep, type KeptRow } from "../rows/groups.ts";
import { JOB_FLAGS, runJob } from "../rows/job.ts";
import { CLEAN_FLAG, cleanLinker, forEachLinkColumn, rewriting } from "../rows/key-columns.ts";
import { linkCells } from "../rows/keys.ts";
import { NumberColumn } from "../rows/number-column.ts";
import { parseCommand, usageError } from "../support/arguments.ts";
import type { Command, FlagValues } from "../support/command.ts";
import { loadSettings } from "../support/config.ts";
import { type Progress, startProgress } from "../support/progress.ts";
import { isStdout } from "../support/stdout.ts";
import { formatNumber, plural } from "../support/terminal.ts";

const COMMAND = {
  name: "dedupe",
  usage: "IN [-o OUT]",
  about: `Keeps one row of each key, and adds normalized_url and count. With --column
repeated, it goes by those keys together. Rows without a key are all kept.
IN is anything that "samelink file" reads.`,
  positionals: ["IN"],
  flags: {
    keep: { value: "WHICH", help: "The row to keep: first (default), last, max:COL or min:COL" },
    sum: { value: "COL", multiple: true, help: "Add up this column over a key's rows, exactly. May be repeated" },
    decimal: { choices: [".", ","], help: "The decimal mark, where 1,200 or 1.200 leaves it open" },
    merge: {
      value: "COL",
      multiple: true,
      help: "Join the distinct values that a key's rows have in this column. May be repeated",
    },
    "join-with": { value: "TEXT", help: 'What goes between merged values (default "; "). JSON gets an array' },
    except: { value: "OTHER", multiple: true, help: "Remove the rows whose key this file has. May be repeated" },
    "except-column": { value: "COL", multiple: true, help: "The column with the links in OTHER" },
    ...CLEAN_FLAG,
    ...OUTPUT_FLAGS,
    ...JOB_FLAGS,
  },
  examples: [
    ["samelink dedupe export.csv -o unique.csv", "One row for each page"],
    ["samelink dedupe export.csv --merge label", "With the labels of all its duplicates"],
    ["samelink dedupe pages.csv --sum Clicks --keep max:Clicks", "Each page's clicks, under its best row"],
    ["samelink dedupe new.csv --except seen.csv", "Only the pages that are new"],
  ],
} as const satisfies Command;

type DedupeFlags = FlagValues<typeof COMMAND.flags>;

function chooseKeep(table: Table, { keep = "first", decimal }: DedupeFlags): Keep {
  if (keep === "first" || keep === "last") return { which: keep };
  const [, which, column] = /^(max|min):(.+)$/s.exec(keep) ?? [];
  if (!column) throw usageError(COMMAND, `--keep takes first, last, max:COL or min:COL, not "${keep}".`);
  return { which: which as "max" | "min", by: new NumberColumn(table, column, "--keep", decimal) };
}

function chooseColumns(table: Table, flags: DedupeFlags): Omit<Grouping, "excluded"> {
  const merge = (flags.merge ?? []).map((name) => table.column(name, "--merge"));
  const sum = (flags.sum ?? []).map((name) => new NumberColumn(table, name, "--sum", flags.decimal));
  if (sum.some(({ column }) => merge.some(({ index }) => index === column.index))) {
    throw usageError(COMMAND, "A column can have --sum or --merge, not both.");
  }
  return { merge, sum, keep: chooseKeep(table, flags) };
}

export default async function dedupe(args: string[]): Promise<number> {
  const { flags, positionals } = await parseCommand(COMMAND, args);
  const path = positionals[0] as string;
  const { except = [], "except-column": exceptColumn } = flags;
  if ([path, ...except].filter((each) => each === "-").length > 1) {
    throw usageError(COMMAND, "Only one file can come from standard input.");
  }
  const settings = loadSettings(flags, "key");
  const plan = compile(settings);
  const cleanLink = flags.clean ? cleanLinker(flags, settings) : undefined;
  const withColumns = ({ row, keys, count, merged }: KeptRow): OutputRow => {
    const links = cleanLink
      ? linkCells(row).flatMap((cell, i) => [keys[i] ?? null, keys[i] ? cleanLink(cell) : null])
      : keys;
    return { row, added: [...links, count], merged };
  };

  return runJob(path, { ...flags, ...rewriting(path, flags.out) }, {}, async (job) => {
    const { table } = job;
    const columns = chooseColumns(table, flags);
    const linkColumns = [table.linkColumn, ...table.moreLinkColumns];
    const inOther = exceptColumn ? { column: exceptColumn } : { column: linkColumns, columnIsHint: true };
    const groups = new Groups({ ...columns, excluded: await excludedKeys(except, inOther, plan, linkColumns.length) });
    let kept = 0;
    async function* counted(): AsyncGenerator<OutputRow[]> {
      // The first batch comes when all is read, and reading has a bar of its own.
      let writing: Progress | undefined;
      try {
        for await (const rows of groups.keptRows(job, plan)) {
          writing ??= startProgress("rows written", { hidden: isStdout(flags.out) && process.stdout.isTTY });
          yield rows.map(withColumns);
          kept += rows.length;
          writing.update(kept);
        }
      } finally {
        writing?.stop();
      }
    }
    const added = forEachLinkColumn(table, cleanLink ? ["normalized_url", "clean_url"] : ["normalized_url"]);
    await writeTable(table, [...added, "count"], counted(), flags);
    const dropped = `${plural(job.rows - kept - groups.excludedRows, "duplicate")} dropped`;
    const excluded = except.length > 0 ? `, ${formatNumber(groups.excludedRows)} dropped by --except` : "";
    return `${formatNumber(kept)} kept, ${dropped}${excluded}`;
  });
}
