import { note } from "../../support/terminal.ts";
import { columnIndex } from "../formulas.ts";
import { InputError, MAX_COLUMNS, MAX_RECORD_LENGTH, recordTooLong } from "../input-error.ts";
import type { CellRecord } from "../table.ts";
import type { Archive, Attributes } from "./archive.ts";
import { Hyperlinks, isLabelFor, showsTarget } from "./hyperlinks.ts";
import { type NumberStyle, numberText } from "./numbers.ts";
import { SheetFormulas } from "./sheet-formulas.ts";
import { unescapeCell } from "./strings.ts";
import type { TextStore } from "./text-store.ts";

/** What every sheet of a workbook needs to make sense of its cells. */
export interface Workbook {
  archive: Archive;
  strings: TextStore;
  styles: NumberStyle[];
  from1904: boolean;
}

interface Cell {
  attributes: Attributes;
  value: string;
  formula: string;
  /** The number of a formula that is written once for several cells. */
  sharedAs?: string | undefined;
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
export async function* sheetRecords(
  name: string,
  workbook: Workbook,
  path: string,
  { notesFormulas = false } = {},
): AsyncGenerator<CellRecord[]> {
  const hyperlinks = await Hyperlinks.read(workbook.archive, path);
  const formulas = new SheetFormulas();
  const records: CellRecord[] = [];
  let record: CellRecord = { line: 0, cells: [] };
  let rowLength = 0;
  let column = -1;
  let cell: Cell | undefined;
  let reading: "value" | "formula" | undefined;
  let inPronunciation = false;
  let notedFormula = false;

  function addCell(finished: Cell): void {
    const [stored, literal] = cellValue(finished, workbook);
    if (stored === undefined || column >= MAX_COLUMNS) throw new InputError(name, record.line, "a cell is damaged.");
    const formula = formulas.textOf(finished.formula, finished.sharedAs, column, record.line);
    // An empty text is a result. A program that writes formulas does not work them out, and stores nothing, or 0.
    const hasResult = stored !== "" || finished.attributes.t === "str";
    if (formula !== "") formulas.add(column, formula, hasResult ? stored : undefined);
    const target = hyperlinks.at(column, record.line);
    const text = formula !== "" && !hasResult ? `=${formula}` : stored || (target ?? "");
    if (text === "") return;
    rowLength += text.length + (target?.length ?? 0);
    if (rowLength > MAX_RECORD_LENGTH) throw recordTooLong(name, record.line);
    while (record.cells.length < column) record.cells.push("");
    record.cells[column] = text;
    if (literal !== undefined) record.literals = Object.assign(record.literals ?? [], { [column]: literal });
    if (target === undefined || showsTarget(text, target)) return;
    record.targets = Object.assign(record.targets ?? [], { [column]: target });
    if (isLabelFor(text, target)) record.links = Object.assign(record.links ?? [], { [column]: target });
  }

  function endRow(): void {
    if (formulas.workOut(record) && notesFormulas && !notedFormula) {
      const advice = "To get the results, open the workbook in a spreadsheet and save it.";
      note(`${name}, line ${record.line}: a formula has no stored result, so its text is kept. ${advice}`);
      notedFormula = true;
    }
    records.push(record);
  }

  const chunks = workbook.archive.stream(path, {
    open(tag, attributes) {
      if (tag === "row") {
        const line = Number(attributes.r ?? record.line + 1);
        record = { line, cells: [], afterGap: line > record.line + 1 };
        rowLength = 0;
        column = -1;
      } else if (tag === "c") {
        column = attributes.r ? columnIndex(attributes.r) : column + 1;
        cell = { attributes, value: "", formula: "" };
      } else if (tag === "rPh") inPronunciation = true;
      else if (tag === "f" && cell) {
        reading = "formula";
        cell.sharedAs = attributes.si;
      } else if (tag === "v" || (tag === "t" && !inPronunciation)) reading = "value";
    },
    text(text) {
      if (cell && reading) cell[reading] += text;
    },
    close(tag) {
      reading = undefined;
      if (tag === "row") endRow();
      else if (tag === "rPh") inPronunciation = false;
      else if (tag === "c" && cell) {
        addCell(cell);
        cell = undefined;
      }
    },
  });
  try {
    for await (const _ of chunks) yield records.splice(0);
  } finally {
    hyperlinks.close();
    formulas.close();
  }
}
