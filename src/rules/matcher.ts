// Whether a rule applies to a link on one of its hosts: its paths, `where` and `unless`.
import { respell, type Spelling } from "../parse/spelling.ts";
import type { Url } from "../parse/url.ts";
import { type Condition, compileCondition, isMet, type ShapeCompiler } from "./conditions.ts";
import type { SiteRule, Tests } from "./language.ts";
import { type Captures, capture, type PathPattern, pathPattern, type Slots } from "./path-pattern.ts";

/** What a set of rules is read with. */
export interface Vocabulary {
  shape: ShapeCompiler;
  /** The spelling in which paths are compared. Without one, they are compared as they stand. */
  spelling?: Spelling;
  /** Whether the rules are a user's, and not an edition's. */
  isUsers?: boolean;
}

export interface Matcher {
  /** Undefined if every path matches. */
  patterns: PathPattern[] | undefined;
  conditions: Condition[];
  slots: Slots;
  spelling: Spelling | undefined;
}

export function compileMatcher({ paths, where, unless }: SiteRule, { shape, spelling }: Vocabulary): Matcher {
  const slots: Slots = [];
  const spell = (text: string): string => (spelling ? respell(text, spelling) : text);
  const compileAll = (isNeeded: boolean, tests: Tests = {}): Condition[] =>
    Object.entries(tests).map((entry) => compileCondition(entry, isNeeded, slots, shape));
  return {
    patterns: paths?.map((path) => pathPattern(path, slots, spell)),
    conditions: [...compileAll(true, where), ...compileAll(false, unless)],
    slots,
    spelling,
  };
}

function meetsAll({ conditions }: Matcher, url: Url, captures: Captures): boolean {
  for (const condition of conditions) if (!isMet(condition, url, captures)) return false;
  return true;
}

/** What the rule's patterns matched, or undefined if the rule does not apply. */
export function matchLink(matcher: Matcher, url: Url): Captures | undefined {
  const { patterns, slots, spelling } = matcher;
  if (!patterns) {
    const captures: Captures = new Array(slots.length);
    return meetsAll(matcher, url, captures) ? captures : undefined;
  }
  const path = spelling && url.path.includes("%") ? respell(url.path, spelling) : url.path;
  const initial = path.length > 1 ? path.charCodeAt(1) : 0;
  for (const pattern of patterns) {
    if (pattern.initial && pattern.initial !== initial) continue;
    const captures: Captures = new Array(slots.length);
    if (capture(pattern.expression, path, pattern.places, captures) && meetsAll(matcher, url, captures))
      return captures;
  }
}

/** Whether a change to the query can change what the tests say. */
export function readsQuery(tests: Tests = {}): boolean {
  return Object.keys(tests).some((subject) => /^\?|query$/i.test(subject));
}
