import { VERSION } from "../src/version.ts";
import * as bigquery from "./bigquery/dialect.ts";
import type { Dialect, Naming } from "./dialect.ts";
import { librariesOf, type Order, type Routine, routinesFor } from "./routines.ts";
import * as snowflake from "./snowflake/dialect.ts";

/** What `udf build` writes: the content of each file by its relative path. */
export type Files = Record<string, string>;

/** Where the functions go, as the flags say. */
export interface Placement {
  schema?: string;
  prefix: string;
  temporary?: boolean;
}

export const NOTICE: string = `Written by samelink ${VERSION}. To change it, change the config and build again.`;

const SAMPLE_ARGUMENTS: Record<string, string> = {
  link: "https://www.example.com/a/?utm_source=x&id=7",
  options_json: '{"stripWww": false}',
  name: "utm_source",
};

export const joinStatements = (statements: string[]): string => `${statements.join(";\n\n")};\n`;

export const libraryFiles = (routines: Routine[]): Files =>
  Object.fromEntries(librariesOf(routines).map(({ fileName, source }) => [fileName, source]));

function script(notes: string[], statements: string[]): string {
  const header = [NOTICE, ...notes];
  return `${header.map((line) => `-- ${line}\n`).join("")}\n${joinStatements(statements)}`;
}

function sampleQuery({ functions }: Order, dialect: Dialect, nameOf: Naming): string {
  const calls = functions.map(({ name, parameters }) => {
    const values = parameters.map((parameter) => dialect.text(SAMPLE_ARGUMENTS[parameter] ?? ""));
    return `  ${nameOf(name)}(${values.join(", ")}) AS ${name}`;
  });
  return `SELECT\n${calls.join(",\n")}`;
}

/** bigquery.sql, and the files of `--library`. */
export function bigQueryFiles(order: Order, { schema, prefix, temporary }: Placement): Files {
  const dialect = temporary ? bigquery.temporaryBigQuery : bigquery.bigQuery;
  const path = temporary ? [] : bigquery.parseSchema(schema ?? bigquery.DEFAULT_DATASET);
  const nameOf: Naming = (name) => dialect.qualify(path, prefix + name);
  const routines = routinesFor(order, dialect);
  const statements = routines.map((routine) => dialect.create(routine, nameOf));
  const notes: string[] = [];
  if (temporary) {
    notes.push("TEMP functions last for this script alone. Put your own query in place of the one at the end.");
    statements.push(sampleQuery(order, dialect, nameOf));
  } else if (schema === undefined) {
    notes.push(`Creates the dataset ${path[0]} in the query's location, which must be that of your tables.`);
    statements.unshift(`CREATE SCHEMA IF NOT EXISTS ${bigquery.quotePath(path)}`);
  }
  if (order.library) {
    notes.push(`First copy the .js files beside this one to gs://${order.library.bucket}/${order.library.path}`);
  }
  return { "bigquery.sql": script(notes, statements), ...libraryFiles(routines) };
}

/** snowflake.sql. */
export function snowflakeFiles(order: Order, { schema, prefix }: Placement): Files {
  const dialect = snowflake.snowflake;
  const path = schema === undefined ? [] : snowflake.parseSchema(schema);
  const nameOf: Naming = (name) => dialect.qualify(path, prefix + name);
  const notes = [
    `Replaces any function of the same name and arguments${schema === undefined ? " in the current schema" : ""}.`,
    "With snow sql, pass --enable-templating NONE: its templates would rewrite the JavaScript.",
  ];
  const statements = routinesFor(order, dialect).map((routine) => dialect.create(routine, nameOf));
  return { "snowflake.sql": script(notes, statements) };
}
