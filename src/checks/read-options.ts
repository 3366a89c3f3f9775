/**
 * The options, or a TypeError if they are not an object with only these names. Code that is ported from Python
 * passes them by position or in snake_case, and to ignore them would quietly skip a check.
 */
export function readOptions<Options extends object>(
  options: Options | undefined,
  ...names: (keyof Options & string)[]
): Partial<Options> {
  // A number is the index that `filter` and `map` pass to their callback.
  if (options === undefined || options === null || typeof options === "number") return {};
  if (typeof options !== "object" || Symbol.iterator in options) {
    throw new TypeError(`Pass the options in an object: { ${names.join(", ")} }.`);
  }
  const unknown = Object.keys(options).find((name) => !(names as string[]).includes(name));
  if (unknown === undefined) return options;
  throw new TypeError(`There is no option ${JSON.stringify(unknown)}. The options are ${names.join(", ")}.`);
}
