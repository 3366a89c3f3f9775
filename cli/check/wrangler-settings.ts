// Judges the Worker's settings in a parsed wrangler file, with the code that the Worker itself runs on them.

import { closest } from "../../src/suggest.ts";
import { nearMiss } from "../../worker/near-miss.ts";
import { SETTING_NAMES, settingFaults } from "../../worker/settings.ts";
import { error, type Finding, warning } from "./finding.ts";

type Table = Record<string, unknown>;

/** Cloudflare's limit. */
const MAX_VARIABLE_BYTES = 5 * 1024;
const SECRETS = ["API_TOKEN", "SIGNING_SECRETS"];
const BINDINGS = [
  { setting: "RATE_LIMITER", list: "ratelimits", nameKey: "name", method: "limit" },
  { setting: "REDIRECT_ANALYTICS", list: "analytics_engine_datasets", nameKey: "binding", method: "writeDataPoint" },
];

const isTable = (value: unknown): value is Table => typeof value === "object" && value !== null;
const tableOf = (value: unknown): Table => (isTable(value) ? value : {});
const tablesOf = (value: unknown): Table[] => (Array.isArray(value) ? value.map(tableOf) : []);

/** What is wrong at the top level and in each `[env.NAME]`. An environment inherits routes, but no variable. */
export function checkWrangler(file: unknown): Finding[] {
  const { env, ...top } = tableOf(file);
  const named = Object.entries(tableOf(env)).flatMap(([name, own]) =>
    checkEnvironment(tableOf(own), top).map(({ level, text }) => ({ level, text: `In env.${name}: ${text}` })),
  );
  return [...checkEnvironment(top, top), ...named];
}

function checkEnvironment(environment: Table, top: Table): Finding[] {
  const { vars: given, ...others } = environment;
  const vars = tableOf(given);
  return [
    ...settingFaults({ ...vars, ...standInBindings(environment) }).map(error),
    ...checkBindingNames(environment),
    ...Object.entries(vars).flatMap(([name, value]) => checkVariable(name, value)),
    ...misplacedSettings(others).map((name) => error(`The setting ${name} has no effect outside [vars].`)),
    ...checkRoutes(vars, environment.routes ?? environment.route ?? top.routes ?? top.route),
  ];
}

/** Objects with the shape of the bindings that Cloudflare will make. */
function standInBindings(environment: Table): Table {
  const entries = BINDINGS.flatMap(({ list, nameKey, method }) =>
    tablesOf(environment[list]).map((binding) => [binding[nameKey], { [method](): void {} }]),
  );
  return Object.fromEntries(entries);
}

function checkBindingNames(environment: Table): Finding[] {
  return BINDINGS.flatMap(({ list, nameKey, setting }) => {
    const names = tablesOf(environment[list]).map((binding) => binding[nameKey]);
    if (names.length === 0 || names.includes(setting)) return [];
    return [warning(`samelink uses a binding in [[${list}]] only if its ${nameKey} is ${setting}.`)];
  });
}

function checkVariable(name: string, value: unknown): Finding[] {
  const bytes = Buffer.byteLength(typeof value === "string" ? value : JSON.stringify(value));
  if (bytes > MAX_VARIABLE_BYTES) return [error(`${name} has ${bytes} bytes, and Cloudflare allows a variable 5 KB.`)];
  if (SECRETS.includes(name)) {
    return [warning(`${name} is a secret. Take it out of this file, and run "npx wrangler secret put ${name}".`)];
  }
  const guess = nearMiss(name, SETTING_NAMES) ? undefined : closest(name, SETTING_NAMES);
  return guess ? [warning(`samelink does not read ${name}. Did you mean ${guess}?`)] : [];
}

/** In TOML, a line that is added at the end of the file lands in whichever table is last. */
function misplacedSettings(table: Table): string[] {
  return Object.entries(table).flatMap(([name, value]) => {
    if (SETTING_NAMES.some((known) => known === name)) return [name];
    return isTable(value) && name !== "vars" ? misplacedSettings(value) : [];
  });
}

function checkRoutes({ SITE_MODE }: Table, routes: unknown): Finding[] {
  const isSite = /^(?:redirect|rewrite)$/i.test(String(SITE_MODE).trim());
  const hasZoneRoute = [routes ?? []].flat().some((route) => !tableOf(route).custom_domain);
  if (!isSite || hasZoneRoute) return [];
  return [warning("SITE_MODE needs a route on a zone, and this file has none. A Custom Domain will not do.")];
}
