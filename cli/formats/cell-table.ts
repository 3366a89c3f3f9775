import { numberFlag } from "../support/arguments.ts";
import { UsageError } from "../support/errors.ts";
import { excerpt, note } from "../support/terminal.ts";
import { columnValues, findHeading, type Heading, linkIn, widthOf } from "./header.ts";
import { InputError, MAX_COLUMNS } from "./input-error.ts";
import type { InputOptions } from "./input-flags.ts";
import { findLinkColumn, findNamedColumn } from "./link-column.ts";
import { peekRows } from "./peek.ts";
import type { CellRecord, CellRow, Column, Contents, Format } from "./table.ts";

/** A DOS file ends with Ctrl-Z, and a fixed-width export with zero bytes. They are no content either. */
const isBlank = (cell: string): boolean => !/[^\s\0\x1a]/.test(cell);
/** What a table that was copied from Markdown has above and below it. */
const isFence = ({ cells }: CellRecord): boolean => cells.length === 1 && /^```\w*\s*$/.test(cells[0] ?? "");
export const hasContent = (record: CellRecord): boolean => !record.cells.every(isBlank) && !isFence(record);

export const madeUpName = (index: number): string => `column_${index + 1}`;

async function* withoutEmptyRows(batches: AsyncIterable<CellRecord[]>): AsyncGenerator<CellRecord[]> {
  for await (const batch of batches) yield batch.filter(hasContent);
}

/** The first rows that are not empty, and then all of them. */
export async function sampleRecords(
  batches: AsyncIterable<CellRecord[]>,
): Promise<{ sample: CellRecord[]; all: AsyncIterable<CellRecord[]> }> {
  const lengthOf = ({ cells }: CellRecord): number => cells.reduce((sum, cell) => sum + cell.length + 1, 0);
  const { head, all } = await peekRows(withoutEmptyRows(batches), lengthOf);
  return { sample: head.flat(), all };
}

/** The line that `--header` names, or else 1. */
export const headerLine = ({ header }: InputOptions): number =>
  numberFlag("header", header, { fallback: 1, min: 1, max: 1000 });

function chooseHeading(name: string, sample: CellRecord[], format: Format, options: InputOptions): Heading {
  if (options["no-header"] && options.header) throw new UsageError("Give --header or --no-header, not both.");
  if (options["no-header"]) return { header: undefined, firstRow: 0 };
  if (options.header === undefined) return findHeading(sample, options.column, format === "lines");

  const line = headerLine(options);
  const index = sample.findIndex((record) => record.line === line);
  if (index < 0) throw new UsageError(`--header: no row starts on line ${line} of ${name}.`);
  return { header: sample[index], firstRow: index + 1 };
}

function noteTitles(name: string, titles: CellRecord[]): void {
  const [first] = titles;
  if (!first) return;
  const lines = titles.length === 1 ? `line ${first.line}` : `lines ${first.line} to ${titles.at(-1)?.line}`;
  const text = excerpt(first.cells.join(" ").trim(), 40);
  note(`${name}, ${lines}: left out as a title ("${text}"). If that is wrong, use --header or --no-header.`);
}

/** Makes a row of a delimited file as wide as the header. Only empty cells may be cut off. */
function fitToWidth(name: string, record: CellRecord, width: number, delimiter: string): void {
  const { cells } = record;
  if (cells.length > width) {
    if (!cells.slice(width).every(isBlank)) {
      const advice = `Put quotes around a cell that holds ${delimiter === "\t" ? "a tab" : `"${delimiter}"`}.`;
      throw new InputError(name, record.line, `${cells.length} cells in a table of ${width} columns. ${advice}`);
    }
    cells.length = width;
    record.raw = undefined;
  }
  if (record.raw !== undefined) record.raw += delimiter.repeat(width - cells.length);
  while (cells.length < width) cells.push("");
}

function dropSpaces(cells: string[]): void {
  for (const [i, cell] of cells.entries()) if (i > 0 && cell.startsWith(" ")) cells[i] = cell.slice(1);
}

function cellColumn(index: number): Column {
  return {
    index,
    values(row) {
      const { cells, literals } = row as CellRow;
      const text = cells[index]?.trim();
      return text ? [{ text, json: literals?.[index] ?? JSON.stringify(text) }] : [];
    },
  };
}

/** Finds the header and the link column in rows of cells. Without a `delimiter`, a row may have any width. */
export async function readCellTable(
  name: string,
  records: AsyncIterable<CellRecord[]>,
  kind: { format: Format; delimiter?: string },
  options: InputOptions,
): Promise<Contents> {
  const { sample, all } = await sampleRecords(records);
  const tooWide = sample.find(({ cells }) => cells.length > MAX_COLUMNS);
  if (tooWide) throw new InputError(name, tooWide.line, "this row is over the limit of 16,384 columns.");
  const { header, firstRow } = chooseHeading(name, sample, kind.format, options);
  noteTitles(name, sample.slice(0, header ? firstRow - 1 : firstRow));

  const data = sample.slice(firstRow);
  const { delimiter } = kind;
  const width = header && delimiter ? header.cells.length : Math.max(1, header?.cells.length ?? 0, widthOf(data));
  const columns = Array.from({ length: width }, (_, i) => (header ? (header.cells[i] ?? "") : madeUpName(i)));
  const samples = columnValues(data, width).map((values, i) => ({ name: columns[i] ?? "", values }));
  const mustFind = options.column === undefined || (!header && options.column.toLowerCase() === "url");
  const link = mustFind
    ? findLinkColumn(name, samples)
    : findNamedColumn(name, columns, options.column ?? "", "--column");
  if (!header) columns[link] = "url";

  // As people type it: "id, url, title". The space belongs to the delimiter.
  const spaced = delimiter && header && width > 1 && columns.slice(1).every((column) => column.startsWith(" "));
  if (spaced) dropSpaces(columns);

  async function* batches(): AsyncGenerator<CellRow[]> {
    let toSkip = firstRow;
    for await (const batch of all) {
      const rows = batch.slice(toSkip);
      toSkip = Math.max(0, toSkip - batch.length);
      yield rows.map((record) => {
        if (delimiter && record.cells.length !== width) fitToWidth(name, record, width, delimiter);
        if (spaced) {
          dropSpaces(record.cells);
          record.raw = undefined;
        }
        const { line, cells, raw, literals } = record;
        return { line, link: linkIn(record, link), cells, raw, literals };
      });
    }
  }
  return {
    ...kind,
    columns,
    fixedColumns: delimiter !== undefined || kind.format === "lines",
    linkColumn: columns[link]?.trim() || madeUpName(link),
    batches: batches(),
    column: (wanted, flag) => cellColumn(findNamedColumn(name, columns, wanted, flag)),
  };
}
