import type * as DuckDB from "@duckdb/node-api";
import type { ResolvedConfig } from "../../src/config.ts";
import { CATALOGUE } from "../catalogue/functions.ts";
import type { Implementation, SqlFunction, Value } from "../catalogue/sql-function.ts";
import type { Returns } from "../sql/routine.ts";
import type { DuckDBModules } from "./load.ts";
import { readTexts } from "./read-texts.ts";
import { writeTexts } from "./write-texts.ts";

type Api = typeof DuckDB;

function typeOf({ BOOLEAN, STRUCT, VARCHAR }: Api, returns: Returns): DuckDB.DuckDBType {
  if (typeof returns === "string") return returns === "text" ? VARCHAR : BOOLEAN;
  return STRUCT(Object.fromEntries(returns.map((field) => [field, VARCHAR])));
}

function writeValues(api: Api, output: DuckDB.DuckDBVector, values: Value[]): void {
  values.forEach((value, row) => {
    if (value === null) return;
    output.setItem(row, typeof value === "object" ? api.structValue(value as Record<string, string>) : value);
  });
  // NULLs come last: after the first of them, the API does BigInt arithmetic for every row that it sets.
  values.forEach((value, row) => {
    if (value === null) output.setItem(row, null);
  });
  output.flush();
}

function scalarFunction(
  duckDB: DuckDBModules,
  definition: SqlFunction,
  config: ResolvedConfig,
): DuckDB.DuckDBScalarFunction {
  const { api, bindings } = duckDB;
  const { name, parameters, returns } = definition;
  const scalar = new api.DuckDBScalarFunction();
  scalar.setName(name);
  for (const _ of parameters) scalar.addParameter(api.VARCHAR);
  scalar.setReturnType(typeOf(api, returns));
  // Otherwise DuckDB answers NULL for a NULL argument without asking, and NULL options mean no options.
  scalar.setSpecialHandling();

  // Made on first use, so that a query pays only for the functions that it calls.
  let implementation: Implementation | undefined;
  // The API's own `setMainFunction` would hide the output's vector, which `writeTexts` needs.
  bindings.scalar_function_set_function(scalar.scalar_function, (info, chunk, output) => {
    try {
      implementation ??= definition.local(config);
      const input = new api.DuckDBDataChunk(chunk);
      const [first, second] = parameters.map((_, column) => readTexts(duckDB, input, column));
      const values: Value[] = [];
      for (let row = 0, rows = input.rowCount; row < rows; row++)
        values.push(implementation(first?.[row], second?.[row]));
      if (returns === "text") writeTexts(duckDB, output, values as (string | null)[]);
      else writeValues(api, api.DuckDBVector.create(output, values.length), values);
    } catch (error) {
      bindings.scalar_function_set_error(info, (error as Error).message);
    }
  });
  return scalar;
}

/** Adds every function of the catalogue to a connection. */
export function registerFunctions(
  duckDB: DuckDBModules,
  connection: DuckDB.DuckDBConnection,
  config: ResolvedConfig,
): void {
  for (const definition of CATALOGUE) connection.registerScalarFunction(scalarFunction(duckDB, definition, config));
}
