import { UsageError } from "../../support/errors.ts";
import { readCellTable } from "../cell-table.ts";
import type { InputOptions } from "../input-flags.ts";
import { type ColumnSample, findLinkColumn, findNamedColumn, foldName, linkCandidates } from "../link-column.ts";
import { nameLikeness } from "../link-likeness.ts";
import { peekRows } from "../peek.ts";
import type { CellRecord, Column, Contents, Format, JsonRow } from "../table.ts";
import { type JsonRecord, jsonRecords } from "./records.ts";
import { childrenOf, membersOf, textOf, valuesIn } from "./spans.ts";

type JsonObject = Record<string, unknown>;

/** Links are looked for this deep in nested objects, and this far into lists of strings. */
const MAX_DEPTH = 4;
const MAX_ITEMS = 4;

const isObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A bare value in a list of links becomes the field `url` of an object, so that fields can be added beside it. */
function asObject(record: JsonRecord): JsonRecord {
  if (isObject(record.value)) return record;
  return { line: record.line, json: `{"url":${record.json}}`, value: { url: record.value } };
}

/** Every place that may hold a link, by its dotted path in lower case. */
function collectPlaces(records: JsonRecord[]): Map<string, ColumnSample & { path: string[] }> {
  const places = new Map<string, ColumnSample & { path: string[] }>();
  const visit = (value: unknown, path: string[]): void => {
    if (isObject(value)) {
      if (path.length < MAX_DEPTH) for (const [key, inner] of Object.entries(value)) visit(inner, [...path, key]);
    } else if (Array.isArray(value)) {
      for (const [i, item] of value.slice(0, MAX_ITEMS).entries()) {
        if (typeof item === "string") visit(item, [...path, String(i)]);
      }
    } else {
      const name = path.join(".");
      const place = places.get(foldName(name)) ?? { name, path, values: [] };
      places.set(foldName(name), place);
      if (value !== null) place.values.push(String(value));
    }
  };
  for (const { value } of records) visit(value, []);
  return places;
}

/** A field by its name, which some records may spell in another letter case. */
function fieldOf(value: unknown, name: string): unknown {
  if (typeof value !== "object" || value === null) return undefined;
  const key = Object.hasOwn(value, name) ? name : Object.keys(value).find((each) => foldName(each) === foldName(name));
  return key === undefined ? undefined : (value as JsonObject)[key];
}

/** An API answers `{"rows": […]}`. Read as one row, it would give one key and look like a success. */
function refuseWrappedRows(name: string, record: JsonObject): void {
  const fields = Object.entries(record);
  if (fields.some(([key, value]) => typeof value === "string" && nameLikeness(key) === 2)) return;
  const isListOfRows = (value: unknown): boolean => {
    if (!Array.isArray(value) || (value.length < 2 && !isObject(value[0]))) return false;
    const items = value.slice(0, MAX_ITEMS).map((item) => asObject({ line: 1, json: "", value: item }));
    return linkCandidates([...collectPlaces(items).values()]).length > 0;
  };
  const list = fields.find(([, value]) => isListOfRows(value))?.[0];
  if (list === undefined) return;
  const advice = `If the rows are in "${list}", take them out with jq -c '.[${JSON.stringify(list)}][]'.`;
  throw new UsageError(`${name} is one object, not a list of rows. ${advice} If it is one row, use --column.`);
}

function findLinkPath(name: string, sample: JsonRecord[], format: Format, wanted: string | undefined): string[] {
  if (sample.length === 0) return [wanted ?? "url"];
  const places = [...collectPlaces(sample).values()];
  if (wanted !== undefined) {
    // The path as typed also reaches what the search for links does not: a field of an object in a list.
    for (const path of [[wanted], wanted.split(".")]) {
      if (sample.some(({ value }) => path.reduce(fieldOf, value) !== undefined)) return path;
    }
    return (
      places[
        findNamedColumn(
          name,
          places.map((place) => place.name),
          wanted,
          "--column",
        )
      ]?.path ?? []
    );
  }
  if (format === "jsonl" && sample.length === 1) refuseWrappedRows(name, sample[0]?.value as JsonObject);
  return places[findLinkColumn(name, places)]?.path ?? [];
}

function jsonColumn(columns: string[], index: number): Column {
  const name = columns[index] ?? "";
  return {
    index,
    values(row) {
      const members = membersOf((row as JsonRow).json);
      const member =
        members.findLast(([key]) => key === name) ?? members.find(([key]) => foldName(key) === foldName(name));
      return member ? valuesIn(member[1]) : [];
    },
  };
}

/** Rows that are arrays are cells, like those of a spreadsheet, and may have a header. */
async function* asCells(batches: AsyncIterable<JsonRecord[]>): AsyncGenerator<CellRecord[]> {
  for await (const batch of batches) {
    yield batch.map(({ line, json }) => {
      const items = json[0] === "[" ? childrenOf(json) : [json];
      return { line, cells: items.map(textOf), literals: items.map((item) => (item[0] === '"' ? undefined : item)) };
    });
  }
}

export async function readJsonTable(
  name: string,
  texts: AsyncIterable<string>,
  format: "json" | "jsonl",
  options: InputOptions,
): Promise<Contents> {
  const { head, all } = await peekRows(jsonRecords(name, texts, format === "json"), ({ json }) => json.length);
  if (Array.isArray(head.flat()[0]?.value)) return readCellTable(name, asCells(all), { format }, options);

  const sample = head.flat().map(asObject);
  const path = findLinkPath(name, sample, format, options.column);
  const columns = [...new Set(sample.flatMap(({ json }) => membersOf(json).map(([key]) => key)))];
  if (sample.length === 0) columns.push(path.join("."));

  async function* batches(): AsyncGenerator<JsonRow[]> {
    for await (const batch of all) {
      yield batch.map(asObject).map(({ line, json, value }) => {
        const link = path.reduce(fieldOf, value) ?? "";
        return { line, link: typeof link === "string" ? link : null, json };
      });
    }
  }
  return {
    format,
    columns,
    fixedColumns: false,
    linkColumn: path.join("."),
    batches: batches(),
    column(wanted, flag) {
      // A file without rows has every column, as far as anyone can tell.
      if (sample.length === 0 && !columns.includes(wanted)) columns.push(wanted);
      return jsonColumn(columns, findNamedColumn(name, columns, wanted, flag));
    },
  };
}
