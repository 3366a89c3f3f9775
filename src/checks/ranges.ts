import { readOptions } from "./read-options.ts";
import { requireString } from "./require-string.ts";

export interface NumberRange {
  min: number;
  max: number;
  /** What to return for a value outside the range. */
  fallback: number;
  /** What to call the value in messages. */
  name?: string;
  /** Told when the fallback is used. Default: console.warn. */
  warn?: (message: string) => void;
}

export interface LengthRange {
  min: number;
  max: number;
  /** Whether white space at the ends is left out of the count. Default: true. */
  trim?: boolean;
}

function requireNumbers(values: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(values)) {
    if (typeof value !== "number") throw new TypeError(`${name} must be a number.`);
  }
}

function requireBounds(min: number, max: number): void {
  requireNumbers({ min, max });
  if (!(min <= max)) throw new RangeError(`min (${min}) must not be above max (${max}).`);
}

/**
 * The value if it is from `min` to `max`; otherwise the fallback, with a warning.
 *
 * @example
 * numericInRange(2.5, { min: 0, max: 1, fallback: 0.5, name: "ratio" }); // 0.5
 */
export function numericInRange(value: number, range: NumberRange): number {
  readOptions(range, "min", "max", "fallback", "name", "warn");
  const { min, max, fallback, name = "The value", warn = console.warn } = range;
  requireBounds(min, max);
  requireNumbers({ [name]: value });
  requireNumbers({ fallback });
  if (!(fallback >= min && fallback <= max)) throw new RangeError(`fallback must be from ${min} to ${max}.`);
  if (value >= min && value <= max) return value;
  warn(`${name} is ${value}, but must be from ${min} to ${max}. Using ${fallback}.`);
  return fallback;
}

/**
 * As `numericInRange`, and throws a TypeError unless every number is whole.
 *
 * @example
 * intInRange(25, { min: 0, max: 120, fallback: 18 }); // 25
 */
export function intInRange(value: number, range: NumberRange): number {
  if (!Number.isInteger(value)) throw new TypeError(`${range.name ?? "The value"} must be an integer.`);
  for (const key of ["min", "max", "fallback"] as const) {
    if (!Number.isInteger(range[key])) throw new TypeError(`${key} must be an integer.`);
  }
  return numericInRange(value, range);
}

/**
 * Whether a text has from `min` to `max` characters, counted in code points.
 *
 * @example
 * stringInRange(" abc ", { min: 1, max: 3 }); // true
 */
export function stringInRange(text: string, range: LengthRange): boolean {
  readOptions(range, "min", "max", "trim");
  const { min, max, trim = true } = range;
  requireString(text, "The text");
  requireBounds(min, max);
  const { length } = [...(trim ? text.trim() : text)];
  return length >= min && length <= max;
}

/**
 * Whether a value is a whole number from 0 to 65535.
 *
 * @example
 * isPort(443); // true
 * isPort("443"); // false
 */
export function isPort(port: unknown): boolean {
  return typeof port === "number" && Number.isInteger(port) && port >= 0 && port <= 65535;
}
