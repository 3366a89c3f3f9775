// The JavaScript inside the generated SQL, in a bare V8 context, against the library on every link of the corpora.
import { expect, test } from "vitest";
import { corpora } from "../support/data.ts";
import { pasted, WAREHOUSES } from "../udf/support/build.ts";
import { differences, expectations } from "../udf/support/expected.ts";

const links = corpora().flatMap((corpus) => corpus.links);
const databases = await Promise.all(WAREHOUSES.map((target) => pasted(target, ["--functions", "all"])));

test.each(Object.entries(expectations()))("%s equals the library on both warehouses", (name, [rest, expected]) => {
  expect(links.length).toBeGreaterThan(0);
  const results = new Map(links.map((link) => [link, expected(link)]));
  for (const database of databases) {
    const found = differences(database.get(name).call, [rest, (link) => results.get(link)], links);
    expect(found, database.dialect).toEqual([]);
  }
});

test("url_root_domain equals the library with private suffixes, also from a library file", async () => {
  const config = { key: { privateDomains: true } };
  const flags = ["--functions", "url_root_domain"];
  for (const database of [
    await pasted("snowflake", flags, config),
    await pasted("bigquery", [...flags, "--library", "gs://code/udf"], config),
  ]) {
    expect(differences(database.get("url_root_domain").call, expectations(config).url_root_domain, links)).toEqual([]);
  }
});
