import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { build, pasted, runIn, WAREHOUSES } from "./support/build.ts";
import { HOSTILE_CONFIG } from "./support/configs.ts";
import { dbtProject } from "./support/dbt.ts";

const CREATE = "{{ samelink.create_functions() }}";
const { files } = await build("dbt", [], HOSTILE_CONFIG);

test("is a package named samelink", () => {
  expect(parse(files["dbt_project.yml"])).toMatchObject({
    name: "samelink",
    "config-version": 2,
    "macro-paths": ["macros"],
  });
});

describe.each(WAREHOUSES)("on %s", (type) => {
  test("creates the very functions of udf build, whatever the config holds, and calls them", async () => {
    const { database, render } = dbtProject(files, type);
    expect(render(CREATE).trim()).toBe("");
    const contents = (from) => [...from.functions.values()].map(({ javascript, comment }) => [javascript, comment]);
    expect(contents(database)).toEqual(contents(await pasted(type, [], HOSTILE_CONFIG)));
    expect([...database.functions.keys()][0].toLowerCase()).toMatch(/^(proj|db)\.dbt_ann\.normalize_url$/);
    const model = `SELECT {{ samelink.url_root_domain("url") }}, {{ samelink.url_param("url", "'id'") }}
      FROM (SELECT 'x.a.co.uk/?id=7' AS url) AS links`;
    expect(database.run(render(model))).toEqual([["a.co.uk", "7"]]);
  });

  test("does nothing while dbt parses or compiles", () => {
    for (const options of [{ execute: false }, { which: "compile" }, { which: "test" }]) {
      const { database, render } = dbtProject(files, type, options);
      render(CREATE);
      expect(database.history).toEqual([]);
    }
  });
});

test("a variable wins over --schema, which wins over the target", async () => {
  const placed = await build("dbt", ["--schema", "tools.util", "--prefix", "sl_", "--functions", "clean_url"]);
  const call = (vars) => dbtProject(placed.files, "snowflake", { vars }).render('{{ samelink.clean_url("url") }}');
  expect(call({})).toBe("tools.util.sl_clean_url(url)");
  expect(call({ samelink_database: "a", samelink_schema: "b" })).toBe("a.b.sl_clean_url(url)");
});

test("overwrites an earlier build, but never a user's own project", async () => {
  const into = (project: string) => runIn({ "dbt_project.yml": project }, ["udf", "build", "-t", "dbt", "--out", "."]);
  expect(await into(files["dbt_project.yml"])).toMatchObject({ status: 0 });
  expect(await into("name: shop\n")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("another dbt project"),
  });
});

test("names the adapters that it serves", () => {
  expect(() => dbtProject(files, "postgres").render(CREATE)).toThrow("bigquery and snowflake, not for postgres");
});

test("a config too large for BigQuery still serves Snowflake, and serves both with --library", async () => {
  const config = { key: { privateDomains: true } };
  const query = `SELECT {{ samelink.url_root_domain("'x.ann.github.io'") }}`;
  const inline = await build("dbt", ["--functions", "url_root_domain"], config);
  expect([inline.status, inline.stderr]).toEqual([0, expect.stringContaining("will not work on BigQuery")]);
  expect(() => dbtProject(inline.files, "bigquery").render(CREATE)).toThrow("--library");

  const withLibrary = await build("dbt", ["--functions", "url_root_domain", "--library", "gs://code"], config);
  for (const { database, render } of [
    dbtProject(inline.files, "snowflake"),
    dbtProject(withLibrary.files, "bigquery"),
  ]) {
    for (const [name, content] of Object.entries(withLibrary.files)) database.files.set(`gs://code/${name}`, content);
    render(CREATE);
    expect(database.run(render(query))).toEqual([["ann.github.io"]]);
  }
});
