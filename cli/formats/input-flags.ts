import type { Flags, FlagValues } from "../support/arguments.ts";

const group = "Input (found from the file unless given)";

/** For a command that reads a file with `openTable`. */
export const INPUT_FLAGS = {
  column: {
    value: "COL",
    help: "The column with the links: its name, its number, or a JSON path like page.url",
    group,
  },
  "input-format": { choices: ["lines", "csv", "tsv", "jsonl", "json", "xlsx"], help: "What kind of file it is", group },
  delimiter: { value: "CHAR", help: 'What separates cells, such as ";" or tab', group },
  encoding: { value: "NAME", help: "The text encoding, such as windows-1251 or shift_jis", group },
  header: { value: "LINE", help: "The number of the line that names the columns", group },
  "no-header": { help: "Every line is data", group },
  sheet: { value: "NAME", help: "The sheet of a workbook: its name or its number", group },
} as const satisfies Flags;

export type InputOptions = FlagValues<typeof INPUT_FLAGS>;
