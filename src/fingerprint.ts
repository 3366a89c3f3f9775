import { sha256Hex } from "./hash/sha256.ts";
import { isRecord } from "./normalize/options.ts";
import type { Settings } from "./normalize/settings.ts";
import { REVISION } from "./version.ts";

const LENGTH = 12;

/** Gives a value one form, whatever the order of its keys and the letter case of its parameter names. */
function canonical(value: unknown, option = ""): unknown {
  if (Array.isArray(value) && option.endsWith("Params")) {
    return [...new Set(value.map((name: string) => name.replace(/[A-Z]+/g, (it) => it.toLowerCase())))].sort();
  }
  if (!isRecord(value)) return value;
  return Object.keys(value)
    .sort()
    .map((name) => [name, canonical(value[name], name)]);
}

/**
 * A short hash of everything that decides results: the settings, their edition and the engine's revision.
 * People store it, so a later option may enter the hash only where it differs from its default.
 */
export function fingerprint(settings: Settings): string {
  // An empty list to drop or keep is the same as none. An empty `onlyParams` is not: it drops everything.
  const isVoid = ([name, value]: [string, unknown]): boolean =>
    name !== "onlyParams" && typeof value === "object" && value !== null && Object.keys(value).length === 0;
  const effective = Object.fromEntries(Object.entries(settings).filter((entry) => !isVoid(entry)));
  return sha256Hex(JSON.stringify([REVISION, canonical(effective)])).slice(0, LENGTH);
}
