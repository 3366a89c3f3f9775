import { existsSync } from "node:fs";
import { CONFIG_NAME, readConfig } from "../../cli/support/config.ts";
import { UsageError } from "../../cli/support/errors.ts";
import { readSettings, SettingError, type WorkerSettings } from "../../worker/settings.ts";

/** This checkout's samelink.config.json, if it has one. Throws a UsageError for a bad one. */
export function projectConfig(): object {
  return existsSync(CONFIG_NAME) ? readConfig(CONFIG_NAME).json : {};
}

/** Stops at a bad setting, which would make the Worker answer every request with 500. */
export function checkSettings(vars: Record<string, unknown>): WorkerSettings {
  try {
    return readSettings(vars);
  } catch (error) {
    throw error instanceof SettingError ? new UsageError(error.message) : error;
  }
}

/** The settings given on a command line, in wrangler's form: `--var NAME:VALUE`. */
export function readVars(flags: string[] = []): Record<string, string> {
  const entries = flags.map((flag) => {
    const [, name, value] = /^(\w+):(.*)$/s.exec(flag) ?? [];
    if (name === undefined) throw new UsageError("--var takes NAME:VALUE.");
    return [name, value];
  });
  return Object.fromEntries(entries);
}
