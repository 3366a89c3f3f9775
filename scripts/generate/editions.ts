// Checks the files in rules/, and packs them.

import type { EditionChanges } from "../../src/rules/changes.ts";
import { packText } from "../../udf/pack/pack-text.ts";
import { exampleMistakes } from "../editions/check-examples.ts";
import { ruleMistakes } from "../editions/check-rules.ts";
import { type EditionFolder, RuleMistakes, readEditionFolders } from "../editions/files.ts";
import { packEditions } from "../editions/pack.ts";

/** Throws `RuleMistakes`. The examples are run only on rules that are well formed. */
export function checkEditions(folders: readonly EditionFolder[]): void {
  for (const mistakesOf of [ruleMistakes, exampleMistakes]) {
    const mistakes = folders.flatMap((_, at) => mistakesOf(folders.slice(0, at + 1)));
    if (mistakes.length > 0) throw new RuleMistakes(mistakes);
  }
}

/** Ends the script with the list of mistakes, if there are any. */
function checkedFolders(): EditionFolder[] {
  try {
    const folders = readEditionFolders();
    checkEditions(folders);
    return folders;
  } catch (error) {
    if (!(error instanceof RuleMistakes)) throw error;
    console.error(error.message);
    process.exit(1);
  }
}

/** Each may copy from those before it, for they are joined by commas and unpacked as one. */
function packInTurn(editions: readonly EditionChanges[]): string[] {
  const texts = editions.map((changes) => JSON.stringify(changes));
  return texts.map((text, at) => packText(text, { after: [...texts.slice(0, at), ""].join(",") }));
}

export function editionTables(): Record<string, string> {
  const folders = checkedFolders();
  const shorteners = folders.map(({ edition }, at) => [
    edition,
    folders.slice(0, at + 1).flatMap((folder) => folder.shorteners.hosts),
  ]);
  const packed = packInTurn(packEditions(folders));
  const credit = "// From the files in rules/, each of which names its sources.\n";
  return {
    "editions.ts": `${credit}
/** What each edition changes, oldest first, as packed JSON. Each is unpacked after those before it, and a comma. */
export const PACKED_EDITIONS: readonly string[] = ${JSON.stringify(packed, null, 2)};\n`,
    "shorteners.ts": `${credit}import type { Edition } from "../version.ts";

/** Hosts whose server alone knows where a link leads. */
export const SHORTENERS: Record<Edition, readonly string[]> = ${JSON.stringify(Object.fromEntries(shorteners))};\n`,
  };
}
