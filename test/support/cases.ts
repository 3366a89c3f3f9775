import { readJsonLines } from "./json-lines.ts";

const rowsOf = (name: string) => readJsonLines(new URL(name, import.meta.url));

/**
 * Worked examples, model-labelled. A row has a `preset`, perhaps `options`, and one of: `input` with `output`;
 * `input` with an `error` code; `same`, two inputs with one result; `different`, two inputs with two results.
 */
export const cases = rowsOf("cases.jsonl").map((row) => ({ ...row, options: { edition: "2026", ...row.options } }));

/** The same for the option `rules`. */
export const ruleCases = rowsOf("cases-rules.jsonl");

/** The same for edition 2027. */
export const cases2027 = rowsOf("cases-2027.jsonl");

/** Every text that the examples use as input. */
export const caseInputs: string[] = [
  ...new Set<string>(cases.flatMap((row) => row.same ?? row.different ?? [row.input])),
].filter((input) => typeof input === "string");
