import { InputError, MAX_COLUMNS, MAX_RECORD_LENGTH, recordTooLong } from "../input-error.ts";
import type { CellRecord } from "../table.ts";
import { type Archive, type Attributes, relationshipId } from "./archive.ts";
import { type NumberStyle, numberText } from "./numbers.ts";
import { type SharedStrings, unescapeCell } from "./strings.ts";

/** What every sheet of a workbook needs to make sense of its cells. */
export interface Workbook {
  archive: Archive;
  strings: SharedStrings;
  styles: NumberStyle[];
  from1904: boolean;
}

/** 0 for "A1", and 27 for "AB9". */
function columnIndex(reference: string): number {
  let index = 0;
  for (let i = 0; reference.charCodeAt(i) >= 0x41; i++) index = index * 26 + (reference.charCodeAt(i) & 0x1f);
  return index - 1;
}

/** Where each cell's hyperlink leads, by the cell's reference. They follow the rows, so this takes a pass of its own. */
async function readHyperlinks(archive: Archive, path: string): Promise<Map<string, string>> {
  const relationships = await archive.relationships(path);
  const targets = new Map<string, string>();
  if (![...relationships.values()].some(({ type }) => type === "hyperlink")) return targets;
  await archive.read(path, {
    open(tag, attributes) {
      const target = tag === "hyperlink" ? relationships.get(relationshipId(attributes))?.target : undefined;
      const [cell = ""] = attributes.ref?.split(":") ?? [];
      if (target) targets.set(cell, attributes.location ? `${target}#${attributes.location}` : target);
    },
  });
  return targets;
}

interface Cell {
  attributes: Attributes;
  value: string;
  formula: string;
}

/** A cell's text, with its JSON if it is not text. */
function cellValue({ attributes, value }: Cell, workbook: Workbook): [text: string | undefined, literal?: string] {
  if (value === "") return [""];
  switch (attributes.t ?? "n") {
    case "s":
      return [workbook.strings.get(Number(value))];
    case "b":
      return value === "1" || value === "true" ? ["TRUE", "true"] : ["FALSE", "false"];
    case "n": {
      const style = workbook.styles[Number(attributes.s ?? 0)] ?? 0;
      const { text, isNumber } = numberText(value.trim(), style, workbook.from1904);
      return isNumber ? [text, text] : [text];
    }
    default:
      return [unescapeCell(value)];
  }
}

/** The rows of one sheet. */
export async function* sheetRecords(name: string, workbook: Workbook, path: string): AsyncGenerator<CellRecord[]> {
  const hyperlinks = await readHyperlinks(workbook.archive, path);
  const records: CellRecord[] = [];
  let record: CellRecord = { line: 0, cells: [] };
  let rowLength = 0;
  let column = -1;
  let cell: Cell | undefined;
  let reading: "value" | "formula" | undefined;
  let inPronunciation = false;

  function addCell(finished: Cell): void {
    const [stored, literal] = cellValue(finished, workbook);
    if (stored === undefined || column >= MAX_COLUMNS) throw new InputError(name, record.line, "a cell is damaged.");
    const written = /^\s*HYPERLINK\(\s*"((?:[^"]|"")*)"\s*[,;)]/i.exec(finished.formula)?.[1]?.replaceAll('""', '"');
    const target = written ?? hyperlinks.get(finished.attributes.r ?? "");
    // A program that writes formulas does not work out their results.
    const text = stored || (written ?? "");
    if (text === "") return;
    rowLength += text.length;
    if (rowLength > MAX_RECORD_LENGTH) throw recordTooLong(name, record.line);
    while (record.cells.length < column) record.cells.push("");
    record.cells[column] = text;
    if (literal !== undefined) record.literals = Object.assign(record.literals ?? [], { [column]: literal });
    if (target !== undefined) record.targets = Object.assign(record.targets ?? [], { [column]: target });
  }

  const chunks = workbook.archive.stream(path, {
    open(tag, attributes) {
      if (tag === "row") {
        record = { line: Number(attributes.r ?? record.line + 1), cells: [] };
        rowLength = 0;
        column = -1;
      } else if (tag === "c") {
        column = attributes.r ? columnIndex(attributes.r) : column + 1;
        cell = { attributes, value: "", formula: "" };
      } else if (tag === "rPh") inPronunciation = true;
      else if (tag === "f") reading = "formula";
      else if (tag === "v" || (tag === "t" && !inPronunciation)) reading = "value";
    },
    text(text) {
      if (cell && reading) cell[reading] += text;
    },
    close(tag) {
      reading = undefined;
      if (tag === "row") records.push(record);
      else if (tag === "rPh") inPronunciation = false;
      else if (tag === "c" && cell) {
        addCell(cell);
        cell = undefined;
      }
    },
  });
  for await (const _ of chunks) yield records.splice(0);
}
