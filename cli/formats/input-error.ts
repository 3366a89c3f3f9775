import { CliError } from "../support/errors.ts";
import { plural } from "../support/terminal.ts";

/** The most characters in one line, row or JSON record. It bounds memory, whatever a file holds. */
export const MAX_RECORD_LENGTH = 4 * 2 ** 20;
export const LENGTH_LIMIT = plural(MAX_RECORD_LENGTH, "character");

/** As many as a spreadsheet holds. */
export const MAX_COLUMNS = 16_384;
export const COLUMN_LIMIT = plural(MAX_COLUMNS, "column");

/** A file is broken or ambiguous at a line. */
export class InputError extends CliError {
  constructor(name: string, line: number, problem: string) {
    super(`${name}, line ${line}: ${problem}`);
  }
}

export function recordTooLong(name: string, line: number, hint = ""): InputError {
  return new InputError(name, line, `this record is over the limit of ${LENGTH_LIMIT}. ${hint}`.trim());
}
