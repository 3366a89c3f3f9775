import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadDuckDB } from "../../udf/duckdb/load.ts";
import { readTexts } from "../../udf/duckdb/read-texts.ts";
import { writeTexts } from "../../udf/duckdb/write-texts.ts";
import { scratchDir } from "../support/cli.ts";
import { quoted } from "./support/duckdb.ts";

/** Lengths on both sides of what a row holds itself, with NULLs, text beyond ASCII, and a wide column in between. */
const TABLE = `CREATE TABLE texts AS SELECT i,
  CASE i % 7 WHEN 0 THEN NULL WHEN 1 THEN repeat('a', i % 15) WHEN 2 THEN chr(65279) || 'é東😀' || chr(0) || i
    ELSE repeat('https://example.com/', 1 + i % 5) || i END AS text,
  repeat('w', i % 3 * 3000) AS wide
  FROM range(5000) AS t(i)`;

test.each([
  ["a table", "FROM texts"],
  ["some rows, shuffled", "FROM texts WHERE i % 3 = 0 ORDER BY hash(i)"],
  ["a constant", "SELECT 'one text for every row' AS text FROM texts"],
  ["ASCII alone", "FROM texts WHERE i % 7 <> 2"],
  ["a few short texts", "SELECT repeat('a', i) AS text FROM range(4) AS t(i)"],
  ["only NULLs", "SELECT NULL::VARCHAR AS text FROM texts"],
  ["values from two columns", "SELECT if(i % 2 = 0, text, wide) AS text FROM texts"],
  ["CSV", "COPY texts TO DIR/t.csv; FROM DIR/t.csv"],
  ["Parquet", "COPY texts TO DIR/t.parquet; FROM DIR/t.parquet"],
  [
    "a Parquet dictionary",
    "COPY (SELECT repeat('ab', (hash(i) % 20)::INT) AS text FROM texts) TO DIR/d.parquet; FROM DIR/d.parquet",
  ],
])("reads and writes each value as DuckDB holds it, from %s", async (_, source) => {
  const duckDB = loadDuckDB();
  const { DuckDBDataChunk, DuckDBInstance, DuckDBScalarFunction, VARCHAR } = duckDB.api;
  const instance = await DuckDBInstance.create();
  const connection = await instance.connect();
  onTestFinished(() => {
    connection.closeSync();
    instance.closeSync();
  });
  const echo = DuckDBScalarFunction.create({
    name: "echo",
    parameterTypes: [VARCHAR],
    returnType: VARCHAR,
    specialHandling: true,
    // Otherwise a constant would be answered once, before the query runs.
    volatile: true,
    mainFunction() {},
  });
  duckDB.bindings.scalar_function_set_function(echo.scalar_function, (_info, chunk, output) =>
    writeTexts(duckDB, output, readTexts(duckDB, new DuckDBDataChunk(chunk), 0)),
  );
  connection.registerScalarFunction(echo);

  const folder = scratchDir();
  const statements = source.replace(/DIR\/([\w.]+)/g, (_, file) => quoted(join(folder, file))).split("; ");
  // The results are kept in a table, which outlives the chunks that they were written into.
  const check = `CREATE TABLE echoes AS SELECT text, echo(text) AS echoed FROM (${statements.pop()});
    SELECT bool_and(echoed IS NOT DISTINCT FROM text AND hash(echo(text)) = hash(text)) FROM echoes`;
  expect((await connection.runAndReadAll([TABLE, ...statements, check].join(";"))).getRows()).toEqual([[true]]);
});
