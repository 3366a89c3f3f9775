export type Format = "lines" | "csv" | "tsv" | "jsonl" | "json" | "xlsx";

/** A row of cells as a reader found it, before anything is known of headers or links. */
export interface CellRecord {
  /** Where it starts, counting from 1. In a workbook, the row's number. */
  line: number;
  cells: string[];
  /** The row as the file spelled it, when that is good enough to write out again. */
  raw?: string | undefined;
  /** By column: the JSON of each cell that is not text, such as a workbook's numbers. */
  literals?: (string | undefined)[] | undefined;
  /** By column: where a cell's hyperlink leads. */
  targets?: (string | undefined)[] | undefined;
}

export interface CellRow extends CellRecord {
  link: string | null;
}

export interface JsonRow {
  line: number;
  /** Null when the value is not text. */
  link: string | null;
  /** The object as the file spelled it. It is never written from a parsed value, which would round large numbers. */
  json: string;
}

export type Row = CellRow | JsonRow;

/** One value, as a CSV cell shows it and as JSON does. */
export interface Value {
  text: string;
  json: string;
}

export interface Column {
  /** Its place in `Table.columns`. */
  index: number;
  /** None for an empty cell, and several for a JSON array. */
  values(row: Row): Value[];
}

/** What each format's reader provides. */
export interface Contents {
  format: Format;
  /** What separates the cells of CSV and TSV. */
  delimiter?: string;
  /** The header as written, or made-up names. */
  columns: string[];
  /** False for JSON and workbooks, where a later row may bring a column that the first ones lacked. */
  fixedColumns: boolean;
  /** The name of the column with the links. */
  linkColumn: string;
  /** The rows that are not empty, in order. Can be read once. */
  batches: AsyncIterable<Row[]>;
  /** Finds a column by its name in any letter case. Throws UsageError, in the name of `flag`, if there is none. */
  column(name: string, flag: string): Column;
}

/** Any input file, as rows with the link found. Pass a string that must outlive its batch through `detach`. */
export interface Table extends Contents {
  /** The path, or "standard input". */
  name: string;
  /** For `--merge`: gives the values that a row has in one column. */
  valuesOf(name: string): (row: Row) => string[];
  /** How much has been read, from 0 to 1, when the size is known. */
  fraction(): number | undefined;
  close(): Promise<void>;
}
