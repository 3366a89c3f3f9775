// The editions that the library carries.
import { PACKED_EDITIONS } from "./generated/editions.ts";
import { applyChanges } from "./rules/changes.ts";
import { type EditionRules, readEdition } from "./rules/edition.ts";
import type { EditionData } from "./rules/language.ts";
import { unpackText } from "./rules/packed-text.ts";
import { EDITIONS, type Edition } from "./version.ts";

const unpacked: Partial<Record<Edition, EditionData>> = {};

export function editionData(edition: Edition): EditionData {
  const packed = PACKED_EDITIONS.slice(0, EDITIONS.indexOf(edition) + 1);
  unpacked[edition] ??= applyChanges(JSON.parse(`[${unpackText(packed.join(","))}]`));
  return unpacked[edition];
}

const read: Partial<Record<Edition, EditionRules>> = {};

/** Each edition is read once, when it is first needed. */
export function editionRules(edition: Edition): EditionRules {
  read[edition] ??= readEdition(editionData(edition));
  return read[edition];
}
