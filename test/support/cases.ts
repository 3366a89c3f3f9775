import { readFileSync } from "node:fs";

/**
 * Worked examples, model-labelled. A row has a `preset`, perhaps `options`, and one of: `input` with `output`;
 * `input` with an `error` code; `same`, two inputs with one result; `different`, two inputs with two results.
 */
export const cases = readFileSync(new URL("cases.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

/** Every text that the examples use as input. */
export const caseInputs: string[] = [
  ...new Set<string>(cases.flatMap((row) => row.same ?? row.different ?? [row.input])),
].filter((input) => typeof input === "string");
