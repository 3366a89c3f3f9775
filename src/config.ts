import { UrlError } from "./errors.ts";
import { isRecord, resolveOptions } from "./normalize/options.ts";
import type { Options, Settings } from "./normalize/settings.ts";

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
    throw new UrlError("invalid_options", `In "${section}": ${(error as Error).message}`);
  }
}

/** Checks the parsed JSON of a config file and fills in the defaults. Throws `invalid_options`. */
export function resolveConfig(config: unknown = {}): ResolvedConfig {
  const shape = 'A config is an object of the form {"key": {…}, "link": {…}}.';
  if (!isRecord(config)) throw new UrlError("invalid_options", shape);
  const unknown = Object.keys(config).find((name) => !["key", "link", "$schema"].includes(name));
  if (unknown !== undefined) throw new UrlError("invalid_options", `"${unknown}" is unknown. ${shape}`);
  return { key: resolveSection(config, "key"), link: resolveSection(config, "link") };
}
