import { sha256Hex } from "./hash/sha256.ts";
import { isRecord } from "./normalize/options.ts";
import type { Settings } from "./normalize/settings.ts";
import { REVISION } from "./version.ts";

const LENGTH = 12;

/** Turns an object into its entries sorted by name, so that the order of keys does not count. */
function inOrder(_name: string, value: unknown): unknown {
  return isRecord(value) ? Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)) : value;
}

/**
 * A short hash of everything that decides results: the settings, their edition and the engine's revision.
 * People store it, so a later option may enter the hash only where it differs from its default.
 */
export function fingerprint(settings: Settings): string {
  return sha256Hex(JSON.stringify([REVISION, settings], inOrder)).slice(0, LENGTH);
}
