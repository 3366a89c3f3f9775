import { UrlError } from "./errors.ts";
import { isRecord, optionNames, resolveOptions } from "./normalize/options.ts";
import type { Options, Settings } from "./normalize/settings.ts";
import { closest } from "./suggest.ts";

/** What `samelink.config.json` holds: the options behind `normalize_url` and behind `clean_url`. */
export interface Config {
  key?: Options;
  link?: Options;
}

export interface ResolvedConfig {
  key: Settings;
  link: Settings;
}

function resolveSection(config: Record<string, unknown>, section: "key" | "link"): Settings {
  try {
    return resolveOptions(config[section], section);
  } catch (error) {
    throw error instanceof UrlError ? new UrlError("invalid_options", `In "${section}": ${error.message}`) : error;
  }
}

const NAMES = ["key", "link", "$schema"];
const SHAPE = 'A config is an object of the form {"key": {…}, "link": {…}}.';

function hintFor(unknown: string): string {
  const meant = closest(unknown, [...NAMES, ...optionNames()]);
  if (meant === undefined) return SHAPE;
  return NAMES.includes(meant) ? `Did you mean "${meant}"?` : `The option "${meant}" goes inside "key" or "link".`;
}

/** Checks the parsed JSON of a config file and fills in the defaults. Throws `invalid_options`. */
export function resolveConfig(config: unknown = {}): ResolvedConfig {
  if (!isRecord(config)) throw new UrlError("invalid_options", SHAPE);
  const unknown = Object.keys(config).find((name) => !NAMES.includes(name));
  if (unknown !== undefined) throw new UrlError("invalid_options", `"${unknown}" is unknown. ${hintFor(unknown)}`);
  return { key: resolveSection(config, "key"), link: resolveSection(config, "link") };
}
