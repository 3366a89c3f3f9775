import { CliError, UsageError } from "../../support/errors.ts";
import { note } from "../../support/terminal.ts";
import { linkIn } from "../cell-links.ts";
import { readCellTable, sampleRecords } from "../cell-table.ts";
import type { InputOptions, ReadOptions } from "../input-flags.ts";
import { foldName, listNames } from "../link-column.ts";
import { Likeness, linkLikeness } from "../link-likeness.ts";
import type { Source } from "../source.ts";
import type { CellRecord, Contents } from "../table.ts";
import { Archive, relationshipId } from "./archive.ts";
import { readNumberStyles } from "./numbers.ts";
import { sheetRecords, type Workbook } from "./sheet.ts";
import { readSharedStrings } from "./strings.ts";
import { TextStore } from "./text-store.ts";

interface Sheet {
  name: string;
  path: string;
  hidden: boolean;
}

async function openWorkbook(archive: Archive, strings: TextStore): Promise<{ workbook: Workbook; sheets: Sheet[] }> {
  const main = [...(await archive.relationships("")).values()].find(({ type }) => type === "officeDocument");
  const path = main?.target ?? "xl/workbook.xml";
  if (!archive.has(path) || !/workbook[^/]*\.xml$/i.test(path)) {
    const advice = archive.has("mimetype") || main ? "Save it as .xlsx or CSV." : "Unzip it, and name a file from it.";
    throw new CliError(`${archive.name} is a zip file, but not an xlsx workbook. ${advice}`);
  }

  const parts = await archive.relationships(path);
  const workbook: Workbook = { archive, strings, styles: [], from1904: false };
  const sheets: Sheet[] = [];
  await archive.read(path, {
    open(tag, attributes) {
      if (tag === "workbookPr") workbook.from1904 ||= attributes.date1904 === "1" || attributes.date1904 === "true";
      const part = tag === "sheet" ? parts.get(relationshipId(attributes)) : undefined;
      const hidden = (attributes.state ?? "visible") !== "visible";
      if (part?.type === "worksheet") sheets.push({ name: attributes.name ?? "", path: part.target, hidden });
    },
  });
  for (const { type, target } of parts.values()) {
    if (type === "sharedStrings" && archive.has(target)) await readSharedStrings(archive, target, strings);
    if (type === "styles" && archive.has(target)) workbook.styles = await readNumberStyles(archive, target);
  }
  return { workbook, sheets };
}

/** How much a sheet is the one that is meant: by the column that `--column` names, and by how sure its links are. */
function sheetRank(sample: CellRecord[], column: string | undefined): number {
  if (sample.length === 0) return 0;
  const named =
    column !== undefined && sample.some(({ cells }) => cells.some((cell) => foldName(cell) === foldName(column)));
  const rows = sample.map((record) => Math.max(...record.cells.map((_, i) => linkLikeness(linkIn(record, i)))));
  // A search query or a note can look like a link, so a few of them do not count.
  const reached = (level: number): boolean => rows.filter((row) => row >= level).length * 4 >= rows.length;
  return (named ? 10 : 1) + ([Likeness.link, Likeness.host, Likeness.path].find(reached) ?? 0);
}

async function chooseSheet(
  workbook: Workbook,
  sheets: Sheet[],
  { sheet: wanted, column }: InputOptions,
): Promise<Sheet> {
  const { name } = workbook.archive;
  const namesOf = (some: Sheet[]): string => listNames(some.map((sheet) => sheet.name));
  if (wanted !== undefined) {
    const sheet = sheets.find((each) => foldName(each.name) === foldName(wanted)) ?? sheets[Number(wanted) - 1];
    if (!sheet) throw new UsageError(`--sheet: ${name} has no sheet "${wanted}". It has ${namesOf(sheets)}.`);
    return sheet;
  }
  const visible = sheets.filter((sheet) => !sheet.hidden);
  if (!visible[0]) throw new CliError(`${name} has no visible sheet. Name a hidden one with --sheet.`);
  if (visible.length === 1) return visible[0];

  const ranks: number[] = [];
  for (const { path } of visible) {
    ranks.push(sheetRank((await sampleRecords(sheetRecords(name, workbook, path))).sample, column?.[0]));
  }
  const best = Math.max(...ranks);
  const [chosen = visible[0], ...others] = visible.filter((_, i) => ranks[i] === best);
  if (others.length > 0 && best > 0) {
    const problem = best > 1 ? "more than one sheet holds links" : "no sheet clearly holds links";
    throw new UsageError(`${name}: ${problem}. Choose one with --sheet: ${namesOf([chosen, ...others])}.`);
  }
  if (ranks.filter(Boolean).length > 1) note(`${name}: reading the sheet "${chosen.name}". For another, use --sheet.`);
  return chosen;
}

/** The sheet of a workbook that holds the links. */
export async function readWorkbook(
  source: Source,
  options: ReadOptions,
): Promise<{ contents: Contents; fraction(): number; close(): void }> {
  const archive = new Archive(source.name);
  const strings = new TextStore();
  await archive.load(source);
  const { workbook, sheets } = await openWorkbook(archive, strings);
  const { path } = await chooseSheet(workbook, sheets, options);
  const records = sheetRecords(source.name, workbook, path, { notesFormulas: true });
  return {
    contents: await readCellTable(source.name, records, { format: "xlsx" }, options),
    fraction: () => archive.fraction,
    close() {
      source.close();
      archive.close();
      strings.close();
    },
  };
}
