import { readOptions } from "./read-options.ts";
import { requireString } from "./require-string.ts";

export interface SeparatedStringOptions {
  /** One character. Default: ",". */
  sep?: string;
  /** Whether a separator between quotes is text. Default: true. */
  allowQuotes?: boolean;
  /** One character. Default: '"'. */
  quoteChar?: string;
}

/**
 * The items of an array or other iterable as a new Set. A string is one item, not its characters.
 *
 * @example
 * convertToSet(["a", "b", "a"]); // Set { "a", "b" }
 * convertToSet("ab"); // Set { "ab" }
 */
export function convertToSet<Item>(items: Iterable<Item>): Set<Item> {
  if (typeof items === "string") return new Set([items as Item]);
  if (typeof items?.[Symbol.iterator] !== "function") throw new TypeError("Expected a string, an array or a Set.");
  return new Set(items);
}

function requireCharacter(value: unknown, name: string): void {
  if (typeof value !== "string" || [...value].length !== 1) throw new RangeError(`${name} must be one character.`);
}

/**
 * The trimmed, non-empty values of a list like `a, "b, c", d\,e`. A backslash makes the next character text.
 * Throws a RangeError if a quote is left open.
 *
 * @example
 * separatedStringToSet('"a, b", c, c'); // Set { "a, b", "c" }
 */
export function separatedStringToSet(text: string, options?: SeparatedStringOptions): Set<string>;
export function separatedStringToSet(
  text: string | null | undefined,
  options?: SeparatedStringOptions,
): Set<string> | null;
export function separatedStringToSet(
  text: string | null | undefined,
  options?: SeparatedStringOptions,
): Set<string> | null {
  const { sep = ",", allowQuotes = true, quoteChar = '"' } = readOptions(options, "sep", "allowQuotes", "quoteChar");
  requireCharacter(sep, "sep");
  requireCharacter(quoteChar, "quoteChar");
  if (allowQuotes && sep === quoteChar) throw new RangeError("sep and quoteChar must differ.");
  if (text === null || text === undefined) return null;
  requireString(text, "The list");

  const values: string[] = [];
  let value = "";
  let quoted = false;
  let escaped = false;
  for (const character of text) {
    if (escaped) {
      value += character;
      escaped = false;
    } else if (character === sep && !quoted) {
      values.push(value);
      value = "";
    } else if (allowQuotes && character === quoteChar) quoted = !quoted;
    else if (character === "\\" && sep !== "\\") escaped = true;
    else value += character;
  }
  if (quoted) throw new RangeError(`The list has a ${quoteChar} that is never closed.`);
  values.push(escaped ? `${value}\\` : value);
  return new Set(values.map((each) => each.trim()).filter(Boolean));
}
