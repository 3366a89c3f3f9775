/** Throws a TypeError that names the argument, unless it is a string. */
export function requireString(value: unknown, name: string): asserts value is string {
  if (typeof value === "string") return;
  throw new TypeError(`${name} must be a string, not ${value === null ? "null" : typeof value}.`);
}
