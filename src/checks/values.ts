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
  { emptyAs = null as Empty }: { emptyAs?: Empty } = {},
): string | Empty {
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
export function enforceBoolean(
  value: unknown,
  { name = "The value" }: { name?: string } = {},
): asserts value is boolean {
  if (typeof value !== "boolean") throw new TypeError(`${name} must be true or false.`);
}
