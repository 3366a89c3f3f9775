// The trie must find what a search through every listed name would, and so must the SQL bodies' table without one.
import fc from "fast-check";
import { expect, test } from "vitest";
import { nameTable } from "../../src/rules/name-table.ts";
import { nameTable as standIn } from "../../udf/bodies/stand-ins/handed/rules/name-table.ts";

const textOf = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 5 });
const fits = (listed, name) => new RegExp(`^${listed.replaceAll("*", ".*")}$`, "i").test(name);

test.each([
  ["the library's", nameTable],
  ["a SQL body's", standIn],
])("%s table finds each entry that fits a name, and no other", (_, create) => {
  const lists = fc.array(textOf("aabB_*"), { maxLength: 40 });
  fc.assert(
    fc.property(lists, fc.array(textOf("aAb_é")), (listed, names) => {
      const table = create(listed.map((name, at) => [name, at]));
      for (const name of names) {
        const found = table(`?${name}=a`, 1, 1 + name.length).toSorted((a, b) => a - b);
        expect(found).toEqual(listed.flatMap((entry, at) => (fits(entry, name) ? [at] : [])));
      }
    }),
    { seed: 2026, numRuns: 500 },
  );
});
