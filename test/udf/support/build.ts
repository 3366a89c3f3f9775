import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runCli } from "../../support/cli.ts";
import { writeFiles } from "../../support/files.ts";
import { Database } from "./database.ts";
import type { DialectName } from "./statements.ts";

export const WAREHOUSES: DialectName[] = ["bigquery", "snowflake"];

/** Runs the built CLI in a folder that holds `files`, and gives its outcome with what it wrote to out/. */
export async function runIn(files: Record<string, unknown>, args: string[], env = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "samelink-"));
  try {
    writeFiles(cwd, { "samelink.config.json": {}, ...files });
    const outcome = await runCli(args, { cwd, env });
    const out = join(cwd, "out");
    const names = readdirSync(cwd).includes("out") ? readdirSync(out, { recursive: true }) : [];
    const written = names
      .filter((name) => statSync(join(out, name)).isFile())
      .map((name) => [name.replaceAll("\\", "/"), readFileSync(join(out, name), "utf8")]);
    return { ...outcome, files: Object.fromEntries(written) };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

export const build = (target: string, flags: string[] = [], config = {}) =>
  runIn({ "samelink.config.json": config }, ["udf", "build", "--target", target, "--out", "out", ...flags]);

/** A database into which the generated SQL has been pasted. */
export async function pasted(target: DialectName, flags: string[] = [], config = {}) {
  const { status, stderr, files } = await build(target, flags, config);
  if (status !== 0) throw new Error(stderr);
  const database = new Database(target);
  const folder = flags[flags.indexOf("--library") + 1];
  for (const [name, content] of Object.entries(files)) database.files.set(`${folder}/${name}`, content);
  database.run(files[`${target}.sql`]);
  return database;
}
