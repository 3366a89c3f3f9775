// The two ways in which a body gets its plan.
import { createPlan, type Knowledge, type Plan } from "../../src/normalize/plan.ts";
import type { Settings } from "../../src/normalize/settings.ts";
import { parseEncoded } from "../../src/parse/encoded.ts";
import { parseWith } from "../../src/parse/parser.ts";
import { type EditionRules, readEdition } from "../../src/rules/edition.ts";
import type { EditionData } from "../../src/rules/language.ts";
import { unpackText } from "../../src/rules/packed-text.ts";
import { decline } from "./decline.ts";
import { DOMAIN, mayBeOmitted, NAME, type Omitted, QUERY_DOMAIN } from "./omitted.ts";
import { ownIdna, type UnicodeData } from "./unicode.ts";

export type WholeData = [unicode: UnicodeData, edition: EditionData, settings: Settings, ...more: unknown[]];

/** An edition and settings that lack the rules of what is omitted. */
export type Carried = [edition: EditionData, settings: Settings];

/** `carried` is packed JSON. */
export type QuickData = [carried: string, omitted: Omitted, ...more: unknown[]];

/** What starts a query, a fragment or a path's session id, or may be an escape of that. */
const MAY_HOLD_PARAMS = /[?#;]|%3/;

export function readCarried(packed: string): Carried {
  return JSON.parse(unpackText(packed));
}

export function ownParser(unicode: UnicodeData): Knowledge["parse"] {
  const idna = ownIdna(unicode);
  return (input, base) => parseWith(idna, input, base);
}

export function wholePlan([unicode, edition, settings]: WholeData): Plan {
  return createPlan(settings, { edition: readEdition(edition), parse: ownParser(unicode) });
}

/** Declines a link that needs the full parser, or that meets an omitted host or name. */
export function decliningPlan(edition: EditionRules, settings: Settings, omitted: Omitted): Plan {
  /** The fast path gives the host within its link. Of a host by itself, the rest of the link is unknown. */
  const meetsOmitted = (text: string, start: number, end: number): boolean =>
    mayBeOmitted(omitted, DOMAIN, text, start, end) ||
    ((end - start === text.length || MAY_HOLD_PARAMS.test(text)) &&
      mayBeOmitted(omitted, QUERY_DOMAIN, text, start, end));

  // A base needs the full parser, and counts only for a link that does too. Any URL can stand in for it.
  const base = settings.base && "http://base";
  return createPlan(
    { ...settings, base },
    {
      edition,
      parse: (input) => parseEncoded(input) ?? decline(),
      watcher: {
        visiting: (text, start, end) => meetsOmitted(text, start, end) && decline(),
        judging: (name) => mayBeOmitted(omitted, NAME, name.toLowerCase()) && decline(),
      },
    },
  );
}

export function quickPlan([carried, omitted]: QuickData): Plan {
  const [edition, settings] = readCarried(carried);
  return decliningPlan(readEdition(edition), settings, omitted);
}
