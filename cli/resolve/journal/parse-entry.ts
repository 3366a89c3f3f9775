import { CliError } from "../../support/errors.ts";
import { excerpt } from "../../support/terminal.ts";
import { type Entry, FORMAT_VERSION, isEntry, LINE_START } from "./entry.ts";

/**
 * A write that was cut off leaves the start of a line, and a power cut may leave zeros in place of any part.
 * But many a binary file starts with zeros too, so those count only in a file that has shown itself a journal.
 */
const looksTorn = (text: string, isJournal: boolean): boolean =>
  LINE_START.startsWith(text.slice(0, LINE_START.length)) || (isJournal && text.includes("\0"));

/**
 * One line as an entry, or undefined when a crash has damaged it. Anything else is refused, so that a mistyped
 * `-o` cannot harm another file. `where` names the line.
 */
export function parseEntry(
  text: string,
  fingerprint: string,
  where: () => string,
  isJournal: boolean,
): Entry | undefined {
  let value: Partial<Entry> | null = null;
  try {
    value = JSON.parse(text);
  } catch {
    if (looksTorn(text.trimStart(), isJournal)) return undefined;
  }
  const version = value?.format_version;
  if (typeof version === "number" && version > FORMAT_VERSION) {
    throw new CliError(`${where()} has format ${version}, from a newer samelink. Upgrade, or choose another output.`);
  }
  if (value === null || !isEntry(value)) {
    throw new CliError(`${where()} was not written by samelink resolve. The file is unchanged; choose another output.`);
  }
  if (value.fingerprint !== fingerprint) {
    throw new CliError(
      `${where()} has the fingerprint ${excerpt(value.fingerprint)}, but these options give ${fingerprint}, so ` +
        "the keys would not match. Use the earlier options and version, or choose another output.",
    );
  }
  return value;
}
