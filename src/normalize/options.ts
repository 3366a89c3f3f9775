// Checks options and fills in the defaults. A warehouse function has its settings baked in, and leaves this out.
import { UrlError } from "../errors.ts";
import { parseHost } from "../parse/host.ts";
import { parse } from "../parse/parser.ts";
import { serialize } from "../parse/url.ts";
import { FIRST_EDITION, NEWEST_EDITION } from "../version.ts";
import type { Preset, Settings } from "./settings.ts";

/** Gives the one spelling of an option's value, or throws. */
type Reader = (value: unknown, name: string) => unknown;

const MAX_ENTRIES = 1000;

function refuse(name: string, rule: string): never {
  throw new UrlError("invalid_options", `Option "${name}" ${rule}.`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function limited<Entry>(entries: Entry[], name: string): Entry[] {
  return entries.length > MAX_ENTRIES ? refuse(name, "has more than 1,000 entries") : entries;
}

const oneOf =
  (...choices: unknown[]): Reader =>
  (value, name) =>
    choices.includes(value) ? value : refuse(name, `must be ${choices.map((it) => JSON.stringify(it)).join(" or ")}`);

function readList(value: unknown, name: string): string[] {
  if (!Array.isArray(value) || [...value].some((entry) => typeof entry !== "string")) {
    refuse(name, "must be a list of strings");
  }
  return [...new Set(limited(value, name))].sort();
}

function readBase(value: unknown, name: string): string {
  const base = typeof value === "string" && parse(value);
  return base && !base.opaque ? serialize(base) : refuse(name, "must be an absolute URL");
}

function entriesOf(value: unknown, name: string): [string, unknown][] {
  return isRecord(value) ? limited(Object.entries(value), name) : refuse(name, "must be an object");
}

function readSites(value: unknown, name: string): object {
  const sites = new Map<string, object>();
  for (const [text, options] of entriesOf(value, name)) {
    const host = parseHost(text)?.replace(/\.$/, "");
    // The text stays out of the message: it may be a whole link with a password.
    if (!host || /^\.|\*/.test(host)) refuse(name, "must have plain hosts as keys, such as example.com");
    if (sites.has(host)) refuse(name, `names ${host} twice`);
    sites.set(host, readAll(options, `${name}.${host}`));
  }
  return Object.fromEntries(sites);
}

/** The options that `sites` can set, other than plain switches. */
const SITE_READERS: Record<string, Reader> = {
  dropParams: readList,
  keepParams: readList,
  onlyParams: readList,
  fragment: /* @__PURE__ */ oneOf("keep", "routes", "drop"),
  stripIndex: (value, name) => (typeof value === "boolean" ? value : readList(value, name)),
};

const readSwitch = /* @__PURE__ */ oneOf(true, false);

/** The options that hold for every host. */
const GENERAL_READERS: Record<string, Reader> = {
  preset: /* @__PURE__ */ oneOf("key", "link", "safe"),
  edition: /* @__PURE__ */ oneOf(FIRST_EDITION),
  base: readBase,
  defaultScheme: /* @__PURE__ */ oneOf("https", "http", null),
  forceScheme: /* @__PURE__ */ oneOf("https", "http"),
  unwrap: readSwitch,
  allowLocal: readSwitch,
  privateDomains: readSwitch,
  sites: readSites,
};

function defaultsOf(preset: Preset): Settings {
  const isKey = preset === "key";
  const cleans = preset !== "safe";
  return {
    preset,
    edition: isKey ? FIRST_EDITION : NEWEST_EDITION,
    defaultScheme: "https",
    trackers: cleans,
    unwrap: cleans,
    siteRules: cleans,
    sortParams: isKey,
    dropEmptyParams: false,
    fragment: isKey ? "routes" : "keep",
    stripScheme: isKey,
    stripWww: isKey,
    stripTrailingSlash: isKey,
    collapseSlashes: isKey,
    stripCredentials: cleans,
    stripIndex: false,
    lowercase: false,
    allowLocal: !isKey,
    privateDomains: false,
  };
}

/** `site` names the entry of `sites` that the options belong to, if any. */
function readAll(options: unknown, site?: string): Partial<Settings> {
  const checked: Record<string, unknown> = {};
  for (const [option, value] of entriesOf(options, site ?? "options")) {
    const name = site ? `${site}.${option}` : option;
    const read = GENERAL_READERS[option] ?? SITE_READERS[option] ?? (option in defaultsOf("key") && readSwitch);
    // Every object has names such as `constructor`.
    if (!read || option in {}) refuse(name, "is unknown");
    if (site && option in GENERAL_READERS) refuse(name, "cannot be set for a site");
    if (value !== undefined) checked[option] = read(value, name);
  }
  return checked;
}

/** Checks `options` and fills in the defaults of their preset, or else of `defaultPreset`. Throws `invalid_options`. */
export function resolveOptions(options: unknown, defaultPreset: Preset): Settings {
  const checked = readAll(options ?? {});
  return { ...defaultsOf(checked.preset ?? defaultPreset), ...checked };
}
