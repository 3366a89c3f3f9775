import type { QueryResult } from "../../udf/duckdb/query.ts";
import { displayWidth, padToWidth } from "../support/display-width.ts";
import { writeStdout } from "../support/stdout.ts";
import { formatNumber, plural, printable, stdoutColors } from "../support/terminal.ts";

/** A table is for reading. Whoever wants more rows wants CSV. */
const TABLE_ROWS = 1000;
const NARROWEST_COLUMN = 8;
const GAP = "  ";

/** NULL is an empty field and empty text is `""`, as DuckDB and PostgreSQL write them. */
function csvField(value: string | null): string {
  if (value === null) return "";
  return value === "" || /[",\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
}

const csvLine = (values: (string | null)[]): string => `${values.map(csvField).join(",")}\n`;

export async function printCsv({ columns, batches }: QueryResult): Promise<void> {
  await writeStdout(csvLine(columns.map(({ name }) => name)));
  for await (const rows of batches) await writeStdout(rows.map(csvLine).join(""));
}

function fit(text: string, width: number, alignRight: boolean): string {
  let shown = text;
  if (displayWidth(text) > width) {
    const kept = [...text].slice(0, width - 1);
    while (displayWidth(kept.join("")) >= width) kept.pop();
    shown = `${kept.join("")}…`;
  }
  return padToWidth(shown, width, alignRight);
}

/** Narrows the widest text columns until the table fits. A number is never cut. */
function narrow(widths: number[], columns: QueryResult["columns"], room: number): number[] {
  const capped = (cap: number): number[] =>
    widths.map((width, i) => (columns[i]?.numeric ? width : Math.min(width, cap)));
  let cap = Math.min(room, Math.max(...widths));
  while (cap > NARROWEST_COLUMN && capped(cap).reduce((sum, width) => sum + GAP.length + width) > room) cap--;
  return capped(cap);
}

export async function printTable({ columns, batches }: QueryResult): Promise<void> {
  const rows: (string | null)[][] = [];
  let count = 0;
  for await (const batch of batches) {
    rows.push(...batch.slice(0, TABLE_ROWS - rows.length));
    count += batch.length;
  }
  const { bold, dim } = stdoutColors();
  const header = columns.map(({ name }) => name);
  const textOf = (value: string | null | undefined): string => printable(value ?? "NULL");
  const natural = header.map((name, i) =>
    Math.max(...[name, ...rows.map((row) => row[i])].map(textOf).map(displayWidth)),
  );
  const widths = narrow(natural, columns, process.stdout.columns || Infinity);
  const line = (row: (string | null)[]): string =>
    widths
      .map((width, i) => {
        const cell = fit(textOf(row[i]), width, columns[i]?.numeric === true);
        return row[i] === null ? dim(cell) : cell;
      })
      .join(GAP)
      .trimEnd();
  const rule = dim(widths.map((width) => "─".repeat(width)).join(GAP));
  const more =
    count > rows.length ? `, of which the first ${formatNumber(rows.length)} are shown. --format csv prints all.` : "";
  await writeStdout(`${[bold(line(header)), rule, ...rows.map(line), dim(plural(count, "row") + more)].join("\n")}\n`);
}
