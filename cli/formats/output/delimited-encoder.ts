import { escapeFormula } from "../../../src/escape-formula.ts";
import { Spool } from "../../support/spool.ts";
import { unicodeEscape } from "../../support/terminal.ts";
import { madeUpName } from "../cell-table.ts";
import { COLUMN_LIMIT, InputError, MAX_COLUMNS } from "../input-error.ts";
import { membersOf, textOf } from "../json/spans.ts";
import type { CellRow, JsonRow, Table } from "../table.ts";
import { type AddedCell, type Encoder, fieldExists, type Layout, type OutputRow } from "./encoder.ts";
import { TargetColumns } from "./target-columns.ts";

export interface DelimitedOptions {
  delimiter: string;
  escapeFormulas: boolean;
  bom: boolean;
  /** What goes between merged values. */
  joiner: string;
}

/** Writes CSV and TSV. */
export class DelimitedEncoder implements Encoder {
  private readonly table: Table;
  private readonly layout: Layout;
  private readonly options: DelimitedOptions;
  private readonly needsQuotes: RegExp;
  /** Cells that were CSV or TSV already stay as they are. Text from elsewhere must not turn into a formula here. */
  private readonly escapesOwnCells: boolean;
  private readonly copiesRows: boolean;
  private readonly placeOf: Map<string, number>;
  /** Rows wait here when a later one may add a column, since the header has to come first. */
  private readonly waiting: Spool<[own: string, width: number, added: string, targetCount: number]> | undefined;
  private readonly targets: TargetColumns;
  private started = false;

  constructor(table: Table, layout: Layout, options: DelimitedOptions) {
    this.table = table;
    this.layout = layout;
    this.options = options;
    const delimiter = unicodeEscape(options.delimiter);
    // Many programs that read TSV know nothing of quotes, so there a quote inside a cell is left alone.
    this.needsQuotes = new RegExp(options.delimiter === "\t" ? '^"|[\\t\\r\\n]' : `["\\r\\n${delimiter}]`);
    this.escapesOwnCells = table.delimiter === undefined;
    this.copiesRows = table.delimiter === options.delimiter && layout.replaced.size === 0;
    this.placeOf = new Map(layout.columns.map((name, i) => [name, i]));
    this.waiting = table.fixedColumns ? undefined : new Spool();
    this.targets = new TargetColumns(layout);
  }

  encode(rows: OutputRow[]): string {
    if (this.waiting) {
      this.waiting.add(
        rows.map((row) => {
          const own = this.ownPart(row);
          const targets = this.targets.of(row.row);
          return [own, this.layout.columns.length, this.addedPart([...row.added, ...targets]), targets.length];
        }),
      );
      return "";
    }
    let text = this.header();
    for (const row of rows) text += `${this.ownPart(row)}${this.addedPart(row.added)}\n`;
    return text;
  }

  async *end(): AsyncGenerator<string> {
    yield this.header();
    if (!this.waiting) return;
    const padding = (count: number, all: string[]): string => this.options.delimiter.repeat(all.length - count);
    const { columns } = this.layout;
    for await (const rows of this.waiting.replay()) {
      yield rows
        .map(
          ([own, width, added, targetCount]) =>
            `${own}${padding(width, columns)}${added}${padding(targetCount, this.targets.names)}\n`,
        )
        .join("");
    }
    this.waiting.close();
  }

  private header(): string {
    if (this.started) return "";
    this.started = true;
    const { columns, replaced, added } = this.layout;
    const own = columns.filter((_, i) => !replaced.has(i)).map((name) => this.cell(name, this.escapesOwnCells));
    const others = [...added, ...this.targets.names].map((name) => this.cell(name, true));
    return `${this.options.bom ? "\ufeff" : ""}${[...own, ...others].join(this.options.delimiter)}\n`;
  }

  private cell(text: string, isNew: boolean): string {
    const safe = isNew && this.options.escapeFormulas ? escapeFormula(text) : text;
    return this.needsQuotes.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  }

  private addedPart(added: (AddedCell | undefined)[]): string {
    let text = "";
    for (const value of added) text += this.options.delimiter + this.cell(String(value ?? ""), true);
    return text;
  }

  private ownPart({ row, merged }: OutputRow): string {
    if (this.copiesRows && !merged && "raw" in row && row.raw !== undefined) return row.raw;
    const texts = "json" in row ? this.fieldsInOrder(row) : this.cellsInOrder(row);
    const cells = this.layout.columns.map((_, i) => this.cell(texts[i] ?? "", this.escapesOwnCells));
    for (const [column, values] of merged ?? []) {
      const joined = [values]
        .flat()
        .map(({ text }) => text)
        .join(this.options.joiner);
      if (joined !== texts[column]?.trim()) cells[column] = this.cell(joined, true);
    }
    return cells.filter((_, i) => !this.layout.replaced.has(i)).join(this.options.delimiter);
  }

  private cellsInOrder({ cells, line }: CellRow): string[] {
    while (this.layout.columns.length < cells.length) this.addColumn(madeUpName(this.layout.columns.length), line);
    return cells;
  }

  private fieldsInOrder({ json, line }: JsonRow): string[] {
    const texts: string[] = [];
    for (const [name, value] of membersOf(json)) {
      if (this.layout.replaces && this.layout.added.includes(name)) continue;
      texts[this.placeOf.get(name) ?? this.addColumn(name, line)] = textOf(value);
    }
    return texts;
  }

  private addColumn(name: string, line: number): number {
    const { columns, added } = this.layout;
    if (columns.length >= MAX_COLUMNS) {
      throw new InputError(this.table.name, line, `more than ${COLUMN_LIMIT}. Keep it as JSON with --format jsonl.`);
    }
    if (added.includes(name)) throw fieldExists(this.table.name, line, name);
    this.placeOf.set(name, columns.length);
    return columns.push(name) - 1;
  }
}
