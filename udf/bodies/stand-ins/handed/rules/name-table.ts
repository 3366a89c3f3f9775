import type * as original from "../../../../../src/rules/name-table.ts";
import { listedName } from "../../../../../src/rules/names.ts";
import { fitsParts } from "../../../../../src/rules/wildcards.ts";

/** Without a trie, it cuts each name out of its text. */
export const nameTable: typeof original.nameTable = <Value>(
  entries: readonly (readonly [name: string, value: Value])[],
): original.NameTable<Value> => {
  const plain = new Map<string, Value[]>();
  const wildcards: [parts: string[], value: Value][] = [];
  for (const [written, value] of entries) {
    const name = listedName(written);
    if (name.includes("*")) wildcards.push([name.split("*"), value]);
    else if (!plain.get(name)?.push(value)) plain.set(name, [value]);
  }
  return (text, start, end) => {
    const name = text.slice(start, end).toLowerCase();
    const found = [...(plain.get(name) ?? [])];
    for (const [parts, value] of wildcards) if (fitsParts(name, parts)) found.push(value);
    return found;
  };
};
