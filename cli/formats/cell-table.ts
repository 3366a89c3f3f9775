import { numberFlag } from "../support/arguments.ts";
import { UsageError } from "../support/errors.ts";
import { excerpt, note } from "../support/terminal.ts";
import { linkCellIn } from "./cell-links.ts";
import { columnValues, findHeading, type Heading, isNumber, widthOf } from "./header.ts";
import { COLUMN_LIMIT, InputError, MAX_COLUMNS } from "./input-error.ts";
import type { InputOptions, ReadOptions } from "./input-flags.ts";
import { type ColumnSample, findLinkColumn, findNamedColumn, foldName } from "./link-column.ts";
import { linkLikeness } from "./link-likeness.ts";
import { peekRows } from "./peek.ts";
import { oneTable } from "./several-tables.ts";
import type { CellRecord, CellRow, Column, Contents, Format } from "./table.ts";

/** A DOS file ends with Ctrl-Z, and a fixed-width export with zero bytes. They are no content either. */
const isBlank = (cell: string): boolean => !/[^\s\0\x1a]/.test(cell);
/** What a table that was copied from Markdown has above and below it. */
const isFence = ({ cells }: CellRecord): boolean => cells.length === 1 && /^```\w*\s*$/.test(cells[0] ?? "");
export const hasContent = (record: CellRecord): boolean => !record.cells.every(isBlank) && !isFence(record);

export const madeUpName = (index: number): string => `column_${index + 1}`;

async function* withoutEmptyRows(batches: AsyncIterable<CellRecord[]>): AsyncGenerator<CellRecord[]> {
  let afterGap = false;
  for await (const batch of batches) {
    yield batch.filter((record) => {
      if (afterGap) record.afterGap = true;
      afterGap = !hasContent(record);
      return !afterGap;
    });
  }
}

interface Sampled {
  sample: CellRecord[];
  all: AsyncIterable<CellRecord[]>;
}

/** The first rows that are not empty, and then all of them. */
export async function sampleRecords(batches: AsyncIterable<CellRecord[]>): Promise<Sampled> {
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
  if (options.header === undefined) return findHeading(sample, options.column?.[0], format === "lines");

  const line = headerLine(options);
  const index = sample.findIndex((record) => record.line === line);
  if (index < 0) throw new UsageError(`--header: no row starts on line ${line} of ${name}.`);
  return { header: sample[index], firstRow: index + 1 };
}

/** The rows of one table, where a file may hold several. */
async function chooseTable(name: string, whole: Sampled, format: Format, options: InputOptions): Promise<Sampled> {
  const mayHoldSeveral = format === "csv" || format === "tsv" || format === "xlsx";
  if (!mayHoldSeveral || options.table === "all" || (options["no-header"] && !options.table)) return whole;
  const wanted = options.table === undefined ? undefined : numberFlag("table", options.table, { fallback: 1, min: 1 });
  const { header, firstRow } = chooseHeading(name, whole.sample, format, options);
  return sampleRecords(oneTable(name, whole.all, { header, firstData: whole.sample[firstRow] }, wanted));
}

/** Google Analytics puts the label of its row of totals after the last column: ",15,Grand total". */
function isTotalsRow({ cells }: CellRecord, width: number): boolean {
  const [label = "", ...rest] = cells.slice(width);
  if (isBlank(label) || !rest.every(isBlank) || cells.some(linkLikeness)) return false;
  // In another language it shows by its shape.
  const [first = "", ...figures] = cells.slice(0, width);
  const hasShape = isBlank(first) && figures.every((cell) => isBlank(cell) || isNumber(cell)) && !isNumber(label);
  return hasShape || /^\s*grand\stotal/i.test(label);
}

/** The places of the columns with links: those that `--column` names, or else the one that is found. */
function chooseLinkColumns(name: string, samples: ColumnSample[], hasHeader: boolean, options: ReadOptions): number[] {
  const names = samples.map((sample) => sample.name);
  const wanted = options.column ?? [];
  const isKnown = (column: string): boolean => names.some((each) => foldName(each) === foldName(column));
  if (wanted.length === 0 || (options.columnIsHint && !wanted.every(isKnown)))
    return [findLinkColumn(name, samples, options.notLinkColumn)];
  const placeOf = (column: string): number =>
    !hasHeader && column.toLowerCase() === "url"
      ? findLinkColumn(name, samples)
      : findNamedColumn(name, names, column, "--column");
  return [...new Set(wanted.map(placeOf))];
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
  options: ReadOptions,
): Promise<Contents> {
  const whole = await sampleRecords(records);
  const tooWide = whole.sample.find(({ cells }) => cells.length > MAX_COLUMNS);
  if (tooWide) throw new InputError(name, tooWide.line, `this row is over the limit of ${COLUMN_LIMIT}.`);
  const { sample, all } = await chooseTable(name, whole, kind.format, options);
  const { header, firstRow } = chooseHeading(name, sample, kind.format, options);
  noteTitles(name, sample.slice(0, header ? firstRow - 1 : firstRow));

  const data = sample.slice(firstRow);
  const { delimiter } = kind;
  const named = header?.cells.length ?? 0;
  const hasTotals = named > 0 && data.some((record) => record.cells.length > named && isTotalsRow(record, named));
  const width = header && delimiter ? named + (hasTotals ? 1 : 0) : Math.max(1, named, widthOf(data));
  const columns = Array.from({ length: width }, (_, i) => (header ? (header.cells[i] ?? "") : madeUpName(i)));
  const samples = columnValues(data, width).map((values, i) => ({ name: columns[i] ?? "", values }));
  let places: number[];
  try {
    places = chooseLinkColumns(name, samples, header !== undefined, options);
  } catch (error) {
    // A report's first table may be long and have no links. Reading on finds the others, which is the better message.
    if (sample[0]?.cells[0]?.startsWith("# ")) for await (const _ of all);
    throw error;
  }
  const [link = 0, ...more] = places;
  if (!header) columns[link] = "url";
  const nameOf = (i: number): string => columns[i]?.trim() || madeUpName(i);

  // As people type it: "id, url, title". The space belongs to the delimiter.
  const spaced = delimiter && named > 1 && columns.slice(1, named).every((column) => column.startsWith(" "));
  if (spaced) dropSpaces(columns);

  async function* batches(): AsyncGenerator<CellRow[]> {
    let toSkip = firstRow;
    for await (const batch of all) {
      const rows = batch.slice(toSkip);
      toSkip = Math.max(0, toSkip - batch.length);
      yield rows.map((record) => {
        if (delimiter && record.cells.length !== width) fitToWidth(name, record, width, delimiter);
        // The column for the label of the totals must not hide a row that a stray delimiter has split.
        if (delimiter && hasTotals && !isBlank(record.cells[named] ?? "") && !isTotalsRow(record, named)) {
          fitToWidth(name, record, named, delimiter);
        }
        if (spaced) {
          dropSpaces(record.cells);
          record.raw = undefined;
        }
        const { line, cells, raw, literals, targets } = record;
        const { link: text, fault } = linkCellIn(record, link);
        const moreLinks = more.length > 0 ? more.map((i) => linkCellIn(record, i)) : undefined;
        return { line, link: text, fault, moreLinks, cells, raw, literals, targets };
      });
    }
  }
  return {
    ...kind,
    columns,
    fixedColumns: delimiter !== undefined || kind.format === "lines",
    linkColumn: nameOf(link),
    moreLinkColumns: more.map(nameOf),
    partial: options.table !== undefined && options.table !== "all",
    batches: batches(),
    column: (wanted, flag) => cellColumn(findNamedColumn(name, columns, wanted, flag)),
  };
}
