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
const TOP_ROWS = 50;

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

/**
 * Finds the header among titles above it and rows without a link below it. It is the fullest row before the
 * links start, with a lead for one that calls the link column something like "URL".
 * `wanted` is the name from `--column`. In a plain list, only such a name marks a header: `namedOnly`.
 */
export function findHeading(sample: CellRecord[], wanted: string | undefined, namedOnly: boolean): Heading {
  const columns = columnValues(sample, widthOf(sample));
  const candidates = linkCandidates(columns.map((values) => ({ name: "", values })));
  const linkColumns = candidates.length > 0 ? candidates : columns.map((_, i) => i);
  const hasLink = (record: CellRecord): boolean => candidates.some((i) => linkLikeness(linkIn(record, i)));
  const naming = ({ cells }: CellRecord): number => {
    if (wanted !== undefined && !isNumber(wanted) && cells.some((cell) => foldName(cell) === foldName(wanted)))
      return 2;
    return linkColumns.reduce((best, i) => Math.max(best, nameLikeness(cells[i] ?? "")), 0);
  };

  const data = candidates.length > 0 ? sample.filter(hasLink) : sample;
  const usualFill = data.map(filled).sort((a, b) => a - b)[data.length >> 1] ?? 1;
  const top = sample.slice(0, TOP_ROWS);
  // A title may hold a link too ("Property: https://…"), so a fuller row that names the links outranks it.
  const named = top.findIndex(
    (record, i) =>
      naming(record) &&
      !hasLink(record) &&
      top.slice(0, i).every((above) => filled(above) < filled(record)) &&
      filled(record) >= usualFill,
  );
  const linksStart = top.findIndex((record, i) => i > named && hasLink(record));
  const leading = linksStart < 0 ? top : top.slice(0, linksStart);

  const score = (record: CellRecord, i: number): number => {
    const name = naming(record);
    if (hasLink(record) || (name < 2 && filled(record) * 2 <= usualFill)) return 0;
    if (name === 0) {
      const numberAboveNumber = record.cells.some((cell, j) => isNumber(cell) && isNumber(data.at(-1)?.cells[j]));
      const lacksName = !linkColumns.some((j) => record.cells[j]?.trim());
      if (namedOnly || numberAboveNumber || lacksName || record.cells[0]?.trim().endsWith(":")) return 0;
    }
    // Among equals the first wins, but "Links" above "URL" is a title.
    return filled(record) + name * 0.6 + (name === 2 ? i : -i) / 1000;
  };
  const scores = leading.map(score);
  const best = scores.indexOf(Math.max(...scores, Number.MIN_VALUE));
  if (best >= 0) return { header: sample[best], firstRow: best + 1 };

  const isTitle = (record: CellRecord): boolean =>
    usualFill > 1 && filled(record) === 1 && !hasLink(record) && /\p{L}.* /u.test(record.cells[0]?.slice(0, 200) ?? "");
  return {
    header: undefined,
    firstRow: Math.max(
      0,
      sample.findIndex((record) => !isTitle(record)),
    ),
  };
}
