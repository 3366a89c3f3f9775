import Papa from "papaparse";
import { note, unicodeEscape } from "../../support/terminal.ts";
import { InputError, MAX_RECORD_LENGTH, recordTooLong } from "../input-error.ts";
import { linkLikeness } from "../link-likeness.ts";
import type { CellRecord } from "../table.ts";
import { countLineEnds, LINE_END, withUnixLineEnds } from "../text/line-ends.ts";

/** Stands in for the delimiter of a file with one column, where a comma is part of the link. */
export const NO_DELIMITER = "\uffff";

const UNCLOSED_QUOTE = 'a quote opens here and is not closed. Inside a quoted cell, write a quote as "".';

const TEXT_AFTER_QUOTE =
  'a cell goes on after its closing quote. Put quotes around the whole cell, and write each quote inside it as "".';

const READ_AS_ROWS =
  "a quote opens here and closes on a later line. Each line is a whole row, so the quotes are read as text.";
const READ_AS_CELL =
  'a quoted cell holds tabs and line breaks. If those lines are rows, quote the cell and write its quote as "".';

const spansRows = (cell: string): boolean => cell.includes("\n") && cell.includes("\t");

/** Lines of TSV that are equally wide, with links in several of them, are rows and not the text of one cell. */
function areRows(lines: string[]): boolean {
  const rows = lines.filter((line) => line !== "").map((line) => line.split("\t"));
  const linked = rows.filter((cells) => cells.some(linkLikeness));
  return linked.length > 1 && rows.every((cells) => cells.length === rows[0]?.length);
}

/** Reads CSV or TSV piece by piece with Papa Parse, and keeps each row's line number and spelling. */
export class DelimitedReader {
  /** The rows found so far. The caller takes them. */
  records: CellRecord[] = [];
  /** Each kind of guess about quotes, with the first line that needed it. */
  readonly guesses = new Map<string, number>();
  private line = 1;
  private unfinished = "";
  /** An unfinished row is not parsed again until its text has doubled, or a long one would take quadratic time. */
  private retryAt = 0;
  private parser: Papa.Parser;
  /** The text that the parser is in, and how far it has come. */
  private pass = { text: "", lineEndOf: (_line: number): string => "\n", used: 0, misquoted: false };
  private readonly name: string;
  private readonly delimiter: string;
  /** A quoted cell as people type it, with a space after the delimiter; or else a well-formed one, to step over. */
  private readonly spacedCell: RegExp;
  private readonly cellPastQuote: RegExp;

  constructor(name: string, delimiter: string) {
    this.name = name;
    this.delimiter = delimiter;
    this.parser = this.createParser();
    const edge = unicodeEscape(delimiter);
    this.spacedCell = new RegExp(`(?<=^|${edge}) *("[^"]*(?:""[^"]*)*") *(?=${edge}|$)`, "g");
    this.cellPastQuote = new RegExp(`(?:^|${edge})"[^"]*(?:""[^"]*)*" *[^" ${edge}]`);
  }

  read(piece: string, last: boolean): void {
    this.unfinished += piece;
    if (!last && this.unfinished.length < this.retryAt) return;
    const original = last && this.unfinished !== "" ? `${this.unfinished}\n` : this.unfinished;
    // The parser knows one kind of line end, so it gets "\n", and cells get their own back.
    const text = withUnixLineEnds(original);
    const firstLine = this.line;
    let lineEnds: RegExpExecArray[] | undefined;
    const lineEnd = (line: number): RegExpExecArray | undefined => {
      lineEnds ??= [...original.matchAll(LINE_END)];
      return lineEnds[line - firstLine];
    };

    let rest = text;
    for (;;) {
      const { used, misquoted } = this.parseRows(rest, (line) => lineEnd(line)?.[0] ?? "\n");
      rest = rest.slice(used);
      const stuck = misquoted || (rest !== "" && (last || rest.length > MAX_RECORD_LENGTH));
      if (!stuck) break;
      const end = rest.indexOf("\n");
      if (end < 0 && rest.length <= MAX_RECORD_LENGTH) break;
      this.readLiterally(end < 0 ? rest : rest.slice(0, end), rest.length > MAX_RECORD_LENGTH && !misquoted);
      rest = rest.slice(end + 1);
    }

    const previous = text === original || this.line === firstLine ? undefined : lineEnd(this.line - 1);
    this.unfinished = original.slice(previous ? previous.index + previous[0].length : text.length - rest.length);
    this.retryAt = Math.min(this.unfinished.length * 2, MAX_RECORD_LENGTH);
  }

  /** Takes whole rows from the start of `text`, up to an unfinished one or one with a misplaced quote. */
  private parseRows(text: string, lineEndOf: (line: number) => string): { used: number; misquoted: boolean } {
    const pass = { text, lineEndOf, used: 0, misquoted: false };
    this.pass = pass;
    const unfinishedRow: Papa.ParseResult<string[]> = this.parser.parse(text, 0, true);
    // A parser that was stopped stays so.
    if (pass.misquoted) this.parser = this.createParser();
    return { used: pass.used, misquoted: pass.misquoted || unfinishedRow.errors.length > 0 };
  }

  /** One parser serves every piece. One for each would keep its piece in memory until a full garbage collection. */
  private createParser(): Papa.Parser {
    return new Papa.Parser({
      delimiter: this.delimiter,
      newline: "\n",
      step: ({ data, errors, meta }) => {
        const { pass } = this;
        pass.misquoted = errors.length > 0;
        if (pass.misquoted) return this.parser.abort();
        this.addRow(data[0], pass.text.slice(pass.used, meta.cursor - 1), pass.lineEndOf);
        pass.used = meta.cursor;
      },
    });
  }

  private addRow(cells: string[], raw: string, lineEndOf: (line: number) => string): void {
    if (raw.length > MAX_RECORD_LENGTH) throw recordTooLong(this.name, this.line);
    // TSV is often written without quoting, and then `"Open` and a later `55"` only look like a pair.
    if (this.delimiter === "\t" && raw.includes("\n") && cells.some(spansRows)) {
      const lines = raw.split("\n");
      const guess = areRows(lines) ? READ_AS_ROWS : READ_AS_CELL;
      if (!this.guesses.has(guess)) this.guesses.set(guess, this.line);
      if (guess === READ_AS_ROWS) {
        for (const line of lines) this.readLiterally(line, false);
        return;
      }
    }
    const record: CellRecord = { line: this.line, cells, raw };
    // Beside other columns, a comma in it will need quotes.
    if (this.delimiter === NO_DELIMITER && raw.includes(",")) record.raw = undefined;
    if (raw.includes(' "') && this.delimiter !== "\t" && cells.some((cell) => /^ +"/.test(cell))) {
      const tidied = raw.replace(this.spacedCell, "$1");
      if (tidied !== raw) {
        record.cells = new Papa.Parser({ delimiter: this.delimiter, newline: "\n" }).parse(tidied, 0, false).data[0];
        record.raw = undefined;
      }
    }
    if (raw.includes("\n")) {
      let line = this.line;
      record.cells = record.cells.map((cell) => cell.replaceAll("\n", () => lineEndOf(line++)));
      line = this.line;
      record.raw = record.raw?.replaceAll("\n", () => lineEndOf(line++));
      this.line += countLineEnds(raw);
    }
    this.line++;
    this.records.push(record);
  }

  /**
   * A line whose quotes do not enclose cells, such as `"Dune" reviewed`. Databases write TSV like that.
   * In CSV a lone quote could also be a cell that was cut off, so it is an error.
   */
  private readLiterally(text: string, overLimit: boolean): void {
    const loneQuote = this.delimiter !== "\t" && text.split('"').length % 2 === 0;
    if (text.length > MAX_RECORD_LENGTH || (loneQuote && overLimit)) {
      throw recordTooLong(this.name, this.line, loneQuote ? "Is a quote left open?" : "");
    }
    const cells = text.split(this.delimiter);
    const splitsQuotes = this.delimiter !== "\t" && cells.some((cell) => cell.split('"').length % 2 === 0);
    if (loneQuote || splitsQuotes) {
      throw new InputError(this.name, this.line, this.cellPastQuote.test(text) ? TEXT_AFTER_QUOTE : UNCLOSED_QUOTE);
    }
    this.records.push({ line: this.line++, cells });
  }
}

export async function* delimitedRecords(
  name: string,
  texts: AsyncIterable<string>,
  delimiter: string,
): AsyncGenerator<CellRecord[]> {
  const reader = new DelimitedReader(name, delimiter);
  let noted = 0;
  const rowsOf = (text: string, last: boolean): CellRecord[] => {
    reader.read(text, last);
    for (const [guess, line] of [...reader.guesses].slice(noted)) note(`${name}, line ${line}: ${guess}`);
    noted = reader.guesses.size;
    return reader.records.splice(0);
  };
  for await (const text of texts) yield rowsOf(text, false);
  yield rowsOf("", true);
}
