import nunjucks from "nunjucks";
import { Database } from "./database.ts";
import type { DialectName } from "./statements.ts";

/**
 * Loads a package's macros into nunjucks, a port of Jinja, with the few names of dbt's context that they use.
 * `run_query` runs in a stand-in database, where the target's schema does not exist yet.
 */
export function dbtProject(
  files: Record<string, string>,
  type: string,
  { vars = {}, which = "run", execute = true } = {},
) {
  const isBigQuery = type === "bigquery";
  const database = new Database((isBigQuery ? type : "snowflake") as DialectName);
  const stored = (name: string) => (isBigQuery ? name : name.toUpperCase());
  const environment = new nunjucks.Environment(null, { autoescape: false });
  const samelink = {};
  const context = {
    samelink,
    execute,
    flags: { WHICH: which },
    target: { type, database: isBigQuery ? "proj" : "db", schema: "dbt_ann" },
    var: (name, fallback) => vars[name] ?? fallback,
    run_query: (sql) => void database.run(String(sql)),
    exceptions: {
      raise_compiler_error(message) {
        throw new Error(message);
      },
    },
    adapter: {
      check_schema_exists: (...path) => database.schemas.has(stored(path.join("."))),
      create_schema: (home) => void database.schemas.add(stored(`${home.database}.${home.schema}`)),
    },
    api: {
      Relation: {
        // dbt quotes each part on BigQuery, and none on Snowflake.
        create: ({ database, schema, identifier }) => ({
          database,
          schema,
          toString: () => [database, schema, identifier].map((part) => (isBigQuery ? `\`${part}\`` : part)).join("."),
        }),
      },
    },
  };
  for (const [name, value] of Object.entries(context)) environment.addGlobal(name, value);
  for (const [path, source] of Object.entries(files)) {
    if (!path.startsWith("macros/")) continue;
    nunjucks.compile(source, environment).getExported((error, macros) => {
      if (error) throw error;
      Object.assign(samelink, macros);
    });
  }
  return { database, render: (template: string): string => environment.renderString(template, {}) };
}
