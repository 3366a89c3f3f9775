import { readOptions } from "./read-options.ts";
import { requireString } from "./require-string.ts";

/**
 * Trims a form field. One that is missing or blank becomes `emptyAs`, which is null unless given.
 *
 * @example
 * cleanTrim("  Ann "); // "Ann"
 * cleanTrim("   "); // null
 * cleanTrim("", { emptyAs: "N/A" }); // "N/A"
 */
export function cleanTrim<Empty = null>(
  text: string | null | undefined,
  options?: { emptyAs?: Empty },
): string | Empty {
  const { emptyAs = null as Empty } = readOptions(options, "emptyAs");
  if (text === null || text === undefined) return emptyAs;
  requireString(text, "The value");
  return text.trim() || emptyAs;
}

/**
 * Throws a TypeError unless the value is exactly true or false.
 *
 * @example
 * enforceBoolean("true", { name: "debug" }); // throws TypeError: debug must be true or false.
 */
export function enforceBoolean(value: unknown, options?: { name?: string }): asserts value is boolean {
  const { name = "The value" } = readOptions(options, "name");
  if (typeof value !== "boolean") throw new TypeError(`${name} must be true or false.`);
}
