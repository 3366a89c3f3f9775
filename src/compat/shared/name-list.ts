/** An option that lists names, as an array. A lone string is refused, since it would be read letter by letter. */
export function nameList(names: Iterable<string>, option: string): readonly string[] {
  const isList = typeof names === "object" && typeof names?.[Symbol.iterator] === "function";
  const list = isList ? [...names] : null;
  if (list?.every((name) => typeof name === "string")) return list;
  throw new TypeError(`${option} must be a list of strings.`);
}
