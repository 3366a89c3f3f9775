import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { configText } from "../../cli/support/config-text.ts";
import { editConfig, withRules } from "../../cli/support/config-writer.ts";
import { scratchDir } from "../support/cli.ts";

const RULE = { match: "shop.example", dropParams: ["sid"] };
let folder: string;
const at = (name: string) => join(folder, name);
const put = (name: string, json: unknown) => writeFileSync(at(name), JSON.stringify(json));
const text = (name: string) => readFileSync(at(name), "utf8");

async function addRule(flags: Parameters<typeof editConfig>[0]) {
  const edit = editConfig(flags);
  await edit.write(withRules(edit.current.json, "key", [...(edit.current.json.key?.rules ?? []), RULE]));
}

beforeEach(() => {
  folder = scratchDir();
  vi.spyOn(process, "cwd").mockReturnValue(folder);
  put("samelink.config.json", { link: { fragment: "drop" } });
});
afterEach(() => {
  vi.restoreAllMocks();
});

test("a config that -o names is updated, in its own order and with a rule to a line", async () => {
  put("next.json", {
    link: {},
    $schema: "s.json",
    key: { rules: [{ to: "b.example", match: "a.example" }], edition: "2026" },
  });
  await addRule({ output: at("next.json") });
  expect(text("next.json")).toBe(`{
  "link": {},
  "$schema": "s.json",
  "key": {
    "rules": [
      { "to": "b.example", "match": "a.example" },
      { "match": "shop.example", "dropParams": ["sid"] }
    ],
    "edition": "2026"
  }
}
`);
});

test.each(["missing", "empty"])("when that file is %s, the nearest config is the start", async (state) => {
  if (state === "empty") writeFileSync(at("next.json"), "");
  await addRule({ output: at("next.json") });
  expect(JSON.parse(text("next.json"))).toEqual({ link: { fragment: "drop" }, key: { rules: [RULE] } });
});

test("--config is the start even when the file exists, and a note says so", async () => {
  const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  put("next.json", { key: { lowercase: true } });
  await addRule({ output: at("next.json"), config: at("samelink.config.json") });
  expect(JSON.parse(text("next.json"))).toEqual({ link: { fragment: "drop" }, key: { rules: [RULE] } });
  expect(stderr.mock.calls.join()).toContain("was replaced");
});

test.each([{}, { "no-config": true }])("a file that is no config is refused (%o)", (flags) => {
  writeFileSync(at("links.csv"), "url\n");
  expect(() => editConfig({ output: at("links.csv"), ...flags })).toThrow("-o must name a new file or a valid config");
});

test("a config that is not valid is not written", async () => {
  const write = editConfig({ output: at("next.json") }).write({ key: { rules: [{ match: "a.example" }] } });
  await expect(write).rejects.toThrow("needs an action");
  expect(readdirSync(folder)).toEqual(["samelink.config.json"]);
});

test("an edit made meanwhile is not lost", async () => {
  const edit = editConfig({ output: at("samelink.config.json") });
  put("samelink.config.json", { key: { lowercase: true } });
  await expect(edit.write({ key: { rules: [RULE] } })).rejects.toThrow("changed while this ran");
  expect(text("samelink.config.json")).toBe('{"key":{"lowercase":true}}');
});

test("with nothing to change, the file keeps its bytes", async () => {
  const edit = editConfig({ output: at("samelink.config.json") });
  await edit.write(withRules(edit.current.json, "key", []));
  expect(text("samelink.config.json")).toBe('{"link":{"fragment":"drop"}}');
});

test("the layout changes no value", () => {
  const values = fc.dictionary(
    fc.string(),
    fc.oneof(fc.jsonValue(), fc.array(fc.string(), { maxLength: 80, size: "max" })),
  );
  const property = fc.property(
    values,
    (value) => JSON.stringify(JSON.parse(configText(value))) === JSON.stringify(value),
  );
  fc.assert(property, { seed: 1 });
});
