// An editor must accept every config that samelink accepts, and mark every mistake that a schema can describe.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { resolveConfig } from "../../src/config.ts";
import { configSchema } from "../../src/config-schema.ts";
import { optionNames } from "../../src/normalize/options.ts";
import { RULES_CONFIG } from "../support/user-rules.ts";

const schema = createRequire(import.meta.url)("samelink/config.schema.json");
const { Options, SiteOptions, Rule } = schema.definitions;
const isValid = new Ajv({ strictTypes: true }).compile(schema);

function faultOf(config) {
  try {
    resolveConfig(config);
  } catch (error) {
    // A crash is no refusal, so only the words of one count.
    if (!/^(?:In "\w+": )?(?:Option|The options|A config|"\w+" is unknown)/.test(error.message)) throw error;
    return error.message;
  }
}

/** What takes a URL parser, or a look at two fields at once. */
const BEYOND_A_SCHEMA = /must be an absolute URL|which "match" does not have|:name twice|not a whole segment/;

function disagreements(configs) {
  return configs.filter((config) => {
    const fault = faultOf(config);
    return !BEYOND_A_SCHEMA.test(fault) && isValid(config) !== (fault === undefined);
  });
}

const times = (length: number, make) => Array.from({ length }, (_, i) => make(i));
const TEXTS = [
  ..."key link safe keep routes drop http https 2026 2027 1999 latest digits letters a&b a=b".split(" "),
  ..."example.com www.example.com. BÜCHER.example *.example.com * */a a.*.example [::1] [::1]/a 127.0.0.1".split(" "),
  ..."example.com/:id/* example.com/a:b example.com/é /a /:id /* / //example.com https://example.com/".split(" "),
  ..."example.com:8080 ann@example.com example.com/?a example.com/#a :host/a".split(" "),
  ...["", "a b", `a.example/${"a".repeat(990)}`, `a.example/${"a".repeat(991)}`],
];
const VALUES = [
  ...[
    true,
    false,
    null,
    2027,
    [],
    [7],
    [["a"]],
    {},
    { a: 1 },
    times(1000, (i) => `a${i}`),
    times(1001, (i) => `a${i}`),
  ],
  ...TEXTS,
  ...TEXTS.map((text) => [text]),
];
const withEach = (names: string[]) => names.flatMap((name) => VALUES.map((value) => ({ [name]: value })));
const NAMES = [...optionNames(), ...Object.keys(Rule.properties), "unknown"];
const withRule = (rule) => ({ key: { rules: [rule] } });

test("the published file is up to date, and has every option, each with a description", () => {
  expect(schema).toEqual(configSchema());
  expect(Object.keys(Options.properties).sort()).toEqual(optionNames().sort());
  const fields = [schema, Options, SiteOptions, Rule].flatMap(({ properties }) => Object.entries(properties));
  expect(fields.filter(([, field]) => !field.description)).toEqual([]);
});

test.each([
  ["the top level", [...VALUES, ...withEach(["$schema", "key", "link", "safe"])]],
  ["options", withEach(NAMES).map((link) => ({ link }))],
  ["a site's options", withEach(NAMES).map((options) => ({ key: { sites: { "example.com": options } } }))],
  ["a site's host", TEXTS.map((host) => ({ key: { sites: { [host]: {} } } }))],
  ["a rule's only action", withEach(NAMES).map((field) => withRule({ match: "a.example/:id/*", ...field }))],
  ["a rule's other fields", withEach(NAMES).map((field) => withRule({ match: "*", fragment: "keep", ...field }))],
  [
    "a rule's tests",
    withEach([":id", "*", "*2", "?a", "?", "id", "host"]).flatMap((tests) =>
      ["where", "unless"].map((field) => withRule({ match: "a.example/:id/*/a/*", to: "/", [field]: tests })),
    ),
  ],
  [
    "the limits",
    [1000, 1001, 10_000, 10_001].flatMap((length) => [
      { key: { rules: times(length, () => ({ match: "*", fragment: "keep" })) } },
      { key: { sites: Object.fromEntries(times(length, (i) => [`s${i}.example`, {}])) } },
    ]),
  ],
])("the schema and the engine agree on %s", (_, configs) => {
  expect(new Set(configs.map((config) => isValid(config)))).toEqual(new Set([true, false]));
  expect(disagreements(configs)).toEqual([]);
});

test("it accepts the first release's config, and one with rules", () => {
  const released = JSON.parse(readFileSync("test/promises/fixtures/samelink.config.json", "utf8"));
  expect([isValid(released), isValid(RULES_CONFIG)]).toEqual([true, true]);
});
