import { callsHyperlink, formulaText, hasLabel, shiftFormula } from "../formulas.ts";
import { linkLikeness } from "../link-likeness.ts";
import type { CellRecord } from "../table.ts";
import { TextsById } from "./texts-by-id.ts";

/** A formula may read these first rows besides its own, since that is where people keep a site's address. */
const TOP_ROWS = 20;

interface Formula {
  text: string;
  /** What the workbook has stored for it. */
  result: string | undefined;
}

/** Finds the links that a sheet's formulas make, row by row. */
export class SheetFormulas {
  /** The formulas that are written once for several cells, by their numbers. Each is JSON, with its cell's place. */
  private readonly shared = new TextsById();
  private readonly topRows = new Map<number, (string | undefined)[]>();
  private readonly inRow = new Map<number, Formula>();

  /** A cell's formula. Of those that were filled down, only the first is written out. */
  textOf(written: string, sharedAs: string | undefined, column: number, row: number): string {
    if (sharedAs === undefined) return written;
    if (written !== "") this.shared.set(sharedAs, JSON.stringify({ text: written, column, row }));
    const first: { text: string; column: number; row: number } | null = JSON.parse(this.shared.get(sharedAs) ?? "null");
    return first ? shiftFormula(first.text, column - first.column, row - first.row) : "";
  }

  close(): void {
    this.shared.close();
  }

  add(column: number, text: string, result: string | undefined): void {
    if (result === undefined || result === "0" || (result !== "" && callsHyperlink(text))) {
      this.inRow.set(column, { text, result });
    }
  }

  /** Puts the links of the formulas that were added into their row. True if one is left without any result. */
  workOut(record: CellRecord): boolean {
    const { line, cells } = record;
    if (this.inRow.size === 0 && line > TOP_ROWS) return false;
    const known = cells.map((cell, i) => (this.inRow.has(i) ? undefined : cell));
    const cellAt = (column: number, row: number): string | undefined => {
      const texts = row === line ? known : this.topRows.get(row);
      return texts && (column < texts.length ? texts[column] : "");
    };
    let lacksResult = false;
    for (const [column, formula] of this.inRow) {
      const value = formulaText(formula.text, cellAt);
      if (callsHyperlink(formula.text)) setHyperlink(record, column, formula, value);
      else if (value !== undefined && (formula.result === undefined || linkLikeness(value))) {
        setText(record, column, value);
        known[column] = value;
      } else known[column] = formula.result;
      lacksResult ||= formula.result === undefined && value === undefined;
    }
    this.inRow.clear();
    if (line <= TOP_ROWS) this.topRows.set(line, known);
    return lacksResult;
  }
}

function setText(record: CellRecord, column: number, text: string): void {
  record.cells[column] = text;
  if (record.literals) record.literals[column] = undefined;
}

function setHyperlink(record: CellRecord, column: number, { text, result }: Formula, link: string | undefined): void {
  // "#Sheet2!A1" leads to a place in the workbook.
  if (link?.startsWith("#") && result !== undefined) return;
  const isUncomputed = result === undefined || result === "0";
  if (link === undefined && !isUncomputed && !hasLabel(text)) return;
  if (link !== undefined && isUncomputed && (result === undefined || !hasLabel(text))) setText(record, column, link);
  record.links = Object.assign(record.links ?? [], { [column]: link ?? null });
  // Where the link is not known, the formula is the next best thing to keep.
  const target = link ?? `=${text}`;
  if (target !== record.cells[column]) record.targets = Object.assign(record.targets ?? [], { [column]: target });
}
