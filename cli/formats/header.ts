import { foldName, linkCandidates } from "./link-column.ts";
import { linkLikeness, nameLikeness } from "./link-likeness.ts";
import type { CellRecord } from "./table.ts";

/** How the top of a table is laid out. */
export interface Heading {
  header: CellRecord | undefined;
  /** The index of the first row of data. Any row before it that is not the header is a title. */
  firstRow: number;
}

/** A header is looked for in this many rows. */
export const TOP_ROWS = 50;

const isNumber = (cell = ""): boolean => /^\s*[-+$€£]?\d[\d.,:/ -]*%?\s*$/.test(cell);
const filled = (record: CellRecord): number => record.cells.filter((cell) => cell.trim() !== "").length;

/** What a cell links to: its text, unless that is only the label of a hyperlink. */
export function linkIn(record: CellRecord, column: number): string {
  const text = record.cells[column] ?? "";
  const target = record.targets?.[column];
  if (target === undefined) return text;
  return linkLikeness(text) >= linkLikeness(target) && !/(…|\.\.\.)\s*$/.test(text) ? text : target;
}

/** The links or other texts of each column. */
export function columnValues(records: CellRecord[], width: number): string[][] {
  const columns = Array.from({ length: width }, (): string[] => []);
  for (const record of records) {
    for (let i = 0; i < Math.min(width, record.cells.length); i++) columns[i]?.push(linkIn(record, i));
  }
  return columns;
}

export const widthOf = (records: CellRecord[]): number =>
  records.reduce((width, { cells }) => Math.max(width, cells.length), 0);

/** What the rows of data are like, to hold a possible header against. */
interface Shape {
  hasLink(record: CellRecord): boolean;
  /** How plainly a row names the link column, as `nameLikeness` rates it. */
  naming(record: CellRecord): number;
  linkColumns: number[];
  /** How many cells a typical row fills. */
  usualFill: number;
  example: CellRecord | undefined;
}

function shapeOf(sample: CellRecord[], wanted: string | undefined): Shape {
  const columns = columnValues(sample, widthOf(sample));
  const candidates = linkCandidates(columns.map((values) => ({ name: "", values })));
  const linkColumns = candidates.length > 0 ? candidates : columns.map((_, i) => i);
  const hasLink = (record: CellRecord): boolean => candidates.some((i) => linkLikeness(linkIn(record, i)));
  const wantedName = wanted === undefined || isNumber(wanted) ? undefined : foldName(wanted);
  const naming = ({ cells }: CellRecord): number => {
    if (cells.some((cell) => foldName(cell) === wantedName)) return 2;
    return linkColumns.reduce((best, i) => Math.max(best, nameLikeness(cells[i] ?? "")), 0);
  };
  const data = candidates.length > 0 ? sample.filter(hasLink) : sample;
  const usualFill = data.map(filled).sort((a, b) => a - b)[data.length >> 1] ?? 1;
  return { hasLink, naming, linkColumns, usualFill, example: data.at(-1) };
}

/** The rows before the links start. A title may hold one too ("Property: https://…"), if a plain header follows. */
function leadingRows(top: CellRecord[], { hasLink, naming, usualFill }: Shape): CellRecord[] {
  const fills = top.map(filled);
  const isFullest = (i: number): boolean => (fills[i] ?? 0) > Math.max(usualFill - 1, ...fills.slice(0, i));
  const plainHeader = top.findIndex((record, i) => isFullest(i) && naming(record) > 0 && !hasLink(record));
  const linksStart = top.findIndex((record, i) => i > plainHeader && hasLink(record));
  return linksStart < 0 ? top : top.slice(0, linksStart);
}

/** Tells a header from a row of data whose link is bad, and from a line such as "Date:,March". */
function couldBeNames({ cells }: CellRecord, { linkColumns, example }: Shape): boolean {
  const numberAboveNumber = cells.some((cell, i) => isNumber(cell) && isNumber(example?.cells[i]));
  return !numberAboveNumber && linkColumns.some((i) => cells[i]?.trim()) && !cells[0]?.trim().endsWith(":");
}

/** 0 for a row that is no header. Naming the link column is worth a little more than one cell, at most. */
function headerScore(record: CellRecord, place: number, shape: Shape, namedOnly: boolean): number {
  const naming = shape.naming(record);
  const isSparse = filled(record) * 2 <= shape.usualFill;
  // "# of clicks" is a column's name, and so is "#" beside others.
  const isComment = (filled(record) === 1 ? /^#/ : /^#+ (?!of )/).test(record.cells[0] ?? "");
  if (shape.hasLink(record) || ((isSparse || isComment) && naming < 2)) return 0;
  if (naming === 0 && (namedOnly || !couldBeNames(record, shape))) return 0;
  // A lone "URL" heads a wide table only if no fuller row could.
  if (isSparse) return 1;
  // Among equals the first wins, but "Links" above "URL" is a title.
  const tieBreak = (naming === 2 ? place : -place) / 1000;
  return filled(record) + naming * 0.6 + tieBreak;
}

/**
 * Finds the header among titles above it and rows without a link below it. It is the fullest row before the
 * links start, with a lead for one that calls the link column something like "URL".
 * `wanted` is the name from `--column`. In a plain list, only such a name marks a header: `namedOnly`.
 */
export function findHeading(sample: CellRecord[], wanted: string | undefined, namedOnly: boolean): Heading {
  const shape = shapeOf(sample, wanted);
  const leading = leadingRows(sample.slice(0, TOP_ROWS), shape);
  const scores = leading.map((record, place) => headerScore(record, place, shape, namedOnly));
  const best = scores.indexOf(Math.max(...scores, Number.MIN_VALUE));
  if (best >= 0) return { header: sample[best], firstRow: best + 1 };

  const isTitle = (record: CellRecord): boolean =>
    shape.usualFill > 1 && filled(record) === 1 && !shape.hasLink(record) && /\p{L} /u.test(record.cells[0] ?? "");
  const firstRow = sample.findIndex((record) => !isTitle(record));
  return { header: undefined, firstRow: Math.max(0, firstRow) };
}
