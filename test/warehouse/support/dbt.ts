// A user's dbt project, set up as docs/dbt.md says.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { stringify } from "yaml";
import { writeFiles } from "../../support/files.ts";
import { PROJECT, TOKEN } from "./emulator.ts";
import { CALLS } from "./links.ts";
import { ALL, builtFiles } from "./product.ts";
import { runTool } from "./tools.ts";

const macroCalls = CALLS.map(
  ({ name, args }) => `{{ samelink.${name}(${args.map((sql) => JSON.stringify(sql)).join(", ")}) }} AS ${name}`,
);

const FILES = {
  "dbt_project.yml": stringify({
    name: "shop",
    profile: "shop",
    "on-run-start": ["{{ samelink.create_functions() }}"],
  }),
  "packages.yml": stringify({ packages: [{ local: "vendor/samelink" }] }),
  "models/sources.yml": stringify({ version: 2, sources: [{ name: "raw", tables: [{ name: "links" }] }] }),
  "models/keyed.sql": `{{ config(materialized=var("as", "view")) }}
SELECT n, ${macroCalls.join(",\n  ")}
FROM {{ source("raw", "links") }}`,
};

/** With a token, Google's client looks for no other login. */
export const bigQueryTarget = (endpoint: string, dataset: string) => ({
  type: "bigquery",
  method: "oauth-secrets",
  token: TOKEN,
  api_endpoint: endpoint,
  project: PROJECT,
  dataset,
  job_retries: 0,
});

/** A project with the package installed, whose model `keyed` calls every function on `raw.links`. */
export async function dbtProject(target: object, config = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "samelink-dbt-"));
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));
  const project = {
    /** A warning, such as one of a deprecation in the package, fails the command. */
    dbt: (...args: string[]) => runTool("dbt", [...args, "--warn-error", "--no-use-colors"], { cwd }),
    buildPackage: async (next: object) => writeFiles(join(cwd, "vendor/samelink"), await builtFiles("dbt", ALL, next)),
    compiledModel: () => readFileSync(join(cwd, "target/compiled/shop/models/keyed.sql"), "utf8"),
  };
  writeFiles(cwd, { ...FILES, "profiles.yml": stringify({ shop: { target: "dev", outputs: { dev: target } } }) });
  await project.buildPackage(config);
  await project.dbt("deps");
  return project;
}
