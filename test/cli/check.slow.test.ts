import { expect, test } from "vitest";
import { type Files, samelink } from "./helpers.ts";

const check = (files: Files, ...args: string[]) => samelink(`check ${args.join(" ")}`, files);

const BAD_SETTING = '[vars]\nAPI = "maybe"';

test.each([
  [{}, "No samelink.config.json was read, so the defaults apply.\n"],
  [{ "samelink.config.json": "{}" }, "ok  samelink.config.json\n"],
  [
    { "samelink.config.json": "{}", "wrangler.toml": '\ufeff[vars]\r\nALLOWED_HOSTS = ["a.example"]\r\nMINE = 1\r\n' },
    "ok  samelink.config.json\nok  wrangler.toml\n",
  ],
])("passes %j", async (files, stdout) => {
  expect(await check(files)).toMatchObject({ status: 0, stdout, stderr: "" });
});

test("names every fault of both files in one run, and no value", async () => {
  const { status, stderr } = await check({
    "samelink.config.json": '{"link": {"stripWWW": true}}',
    "wrangler.toml": '[vars]\nSITE_MODE = "rewrite"\nREDIRECT_STATUS = 200\nSIGNING_SECRETS = "hunter2"',
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/stripWWW.*REDIRECT_STATUS.*SIGNING_SECRETS/s)]);
  expect(stderr).not.toContain("hunter2");
});

test.each([
  ["a misspelled name", '[vars]\nALLOWED_HOST = "a.example"', /the name is ALLOWED_HOSTS/],
  ["an environment's setting", '[env.staging.vars]\nAPI = "maybe"', /In env\.staging: The setting API /],
  ["a setting in another table", '[vars]\n[observability]\nAPI = "off"', /API has no effect outside \[vars\]/],
  ["a variable over 5 KB", `[vars]\nALLOWED_HOSTS = "${"a.example,".repeat(600)}"`, /6000 bytes.*5 KB/],
  ["a binding of the wrong kind", '[[ratelimits]]\nname = "REDIRECT_ANALYTICS"', /must be an \[\[analytics/],
  ["broken TOML", '[vars]\nAPI_TOKEN = "hunter2', /wrangler\.toml, line 2: /],
])("fails on %s", async (_, text, message) => {
  const { status, stderr } = await check({ "wrangler.toml": text });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toContain("hunter2");
});

test.each([
  ["a secret in the file", '[vars]\nAPI_TOKEN = "a-test-token-0123456789"', /wrangler secret put API_TOKEN/],
  ["a name close to a setting's", '[vars]\nALOWED_HOSTS = "a.example"', /Did you mean ALLOWED_HOSTS/],
  ["site mode without a route", '[vars]\nSITE_MODE = "rewrite"', /needs a route/],
  ["a binding by another name", '[[analytics_engine_datasets]]\nbinding = "STATS"', /binding is REDIRECT_ANALYTICS/],
])("warns of %s, and passes", async (_, text, message) => {
  expect(await check({ "wrangler.toml": text })).toMatchObject({ status: 0, stderr: expect.stringMatching(message) });
});

test("passes a site with a route, and both bindings", async () => {
  const text = `routes = [{ pattern = "example.com/*", zone_name = "example.com" }]
    ratelimits = [{ name = "RATE_LIMITER" }]
    analytics_engine_datasets = [{ binding = "REDIRECT_ANALYTICS" }]
    vars = { SITE_MODE = "redirect", SITE_EXCLUDE = ["/api/*"] }`;
  expect(await check({ "wrangler.toml": text })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("ok  wrangler.toml\n"),
    stderr: "",
  });
});

test.each([
  ['{ // mine\n "vars": { "API": "maybe", }, }', /wrangler\.jsonc: The setting API /],
  ['{\n"vars": }', /wrangler\.jsonc, line 2: /],
])("reads wrangler.jsonc: %j", async (text, message) => {
  expect(await check({ "wrangler.jsonc": text })).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("reads the wrangler file that a flag names, or none", async () => {
  expect(await check({ "edge/w.toml": BAD_SETTING }, "--wrangler", "edge/w.toml")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("The setting API "),
  });
  expect((await check({ "wrangler.toml": BAD_SETTING }, "--no-wrangler")).status).toBe(0);
  expect(await check({}, "--wrangler", "gone.toml")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("gone.toml"),
  });
});
