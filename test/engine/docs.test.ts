import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cleanUrl, normalizeUrl } from "../../src/index.ts";
import { resolveOptions } from "../../src/normalize/options.ts";
import { blocksOf, runExample, tableRowsOf, userProject } from "../support/docs.ts";

for (const page of ["library", "options", "editions"]) {
  test.each(blocksOf(`docs/${page}.md`, "js").map((example, at) => [at + 1, example]))(
    `${page}.md, example %i`,
    (_, example) => {
      const project = userProject();
      writeFileSync(join(project, "samelink.config.json"), blocksOf("docs/options.md", "json")[0]);
      return runExample(example, project);
    },
  );
}

const optionRows = tableRowsOf("docs/options.md").filter((row) => row.Option);

test.each(optionRows)("options.md, $Option", ({ Option, Value, Input, Key }) => {
  const key = () => normalizeUrl(Input, { [Option]: JSON.parse(Value) });
  if (Key === "invalid_url") expect(key).toThrow(expect.objectContaining({ code: Key }));
  else expect(key()).toBe(Key);
});

test("options.md has every option that has a default", () => {
  const documented = ["preset", ...optionRows.map((row) => row.Option)];
  expect(documented).toEqual(expect.arrayContaining(Object.keys(resolveOptions({}, "key"))));
});

test.each(tableRowsOf("docs/rules.md").filter((row) => row.Link || row.Key))(
  "rules.md, row %$",
  ({ Input, Link, Key }) => {
    if (!Input) return expect(cleanUrl(Link)).toBe(Link);
    const output = Key ? normalizeUrl(Input) : cleanUrl(Input);
    expect(output).toBe(Key ?? Link);
  },
);
