import { orNull } from "../../../src/errors.ts";
import { humanize as humanizeWith } from "../../../src/humanize.ts";
import type { Reading } from "../../../src/normalize/read.ts";
import type { Settings } from "../../../src/normalize/settings.ts";
import { parseWith } from "../../../src/parse/parser.ts";
import type { Mends } from "../../../src/rules/language.ts";
import type { Idna } from "../../../src/unicode/uts46.ts";
import type { TextFunction } from "../answers.ts";
import { NO_IDNA, orDecline } from "../decline.ts";
import { ownIdna, type UnicodeData } from "../unicode.ts";

/** It drops and changes nothing, so it needs no rules. */
export type ReadingData = [settings: Pick<Settings, "base" | "defaultScheme">, mends: Pick<Mends, "refusesInitials">];

export function humanizeBy(idna: Idna, [settings, mends]: ReadingData): TextFunction {
  const parse: Reading["parse"] = (input, base) => parseWith(idna, input, base);
  const reading = { settings, edition: { mends }, parse, base: settings.base ? parse(settings.base) : null };
  return (link) => orNull(humanizeWith(idna, link, reading));
}

export function humanize([unicode, reading]: [UnicodeData, ReadingData]): TextFunction {
  return humanizeBy(ownIdna(unicode), reading);
}

export function quickHumanize(reading: ReadingData): TextFunction {
  return orDecline(humanizeBy(NO_IDNA, reading));
}
