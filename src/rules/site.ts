// The rules of one host, compiled and sorted by what they do.
import type { Url } from "../parse/url.ts";
import { compileDestination, type Destination } from "./destination.ts";
import type { Encoding, FragmentMode, SiteRule } from "./language.ts";
import { type Names, namesOf } from "./listed.ts";
import { compileMatcher, type Matcher, matchLink, readsQuery, type Vocabulary } from "./matcher.ts";
import { indexMoves, type MoveIndex } from "./move-index.ts";
import type { Captures } from "./path-pattern.ts";

/** A `SiteRule` that is ready to run. All have the same fields, which keeps the code that reads them fast. */
export interface CompiledRule {
  source: SiteRule;
  vocabulary: Vocabulary;
  /** False if the rule applies to every link on its hosts. */
  isConditional: boolean;
  /** Most rules are never tried in a short run, so each of these two is compiled when a link first needs it. */
  matcher: Matcher | undefined;
  destination: ((captures: Captures) => Destination) | undefined;
  to: string | undefined;
  unwrap: readonly string[] | undefined;
  encoding: Encoding;
  fragment: FragmentMode | undefined;
  in: SiteRule["in"];
  hint: string | undefined;
  isWhole: boolean;
  isHashbang: boolean;
  isKeyOnly: boolean;
  label: string | undefined;
}

export interface Site {
  /** False for the site that stands for all hosts that no rule names. */
  isNamed: boolean;
  isEmpty: boolean;
  /** The rules with `to`, `unwrap` or `hashbang`, in their order. The next two lists are drawn from these. */
  moves: CompiledRule[];
  wrappers: CompiledRule[];
  forms: CompiledRule[];
  /** A named site's index leaves out the moves for every host. */
  moveIndex: MoveIndex;
  /** Whether a form may apply once the query has changed, though it did not before. */
  formsReadQuery: boolean;
  /** Whether a parameter can bar a form, which then applies even if nothing is left of the query. */
  queryBarsForms: boolean;
  /** What the host's own rules list. The names for every host are in one table for the whole plan. */
  names: Names | undefined;
  onlyRules: CompiledRule[];
  /** Those that keep most come first. */
  fragmentRules: CompiledRule[];
}

const MOST_KEEPING_FIRST: FragmentMode[] = ["keep", "routes", "drop"];

export function compileRule(source: SiteRule, vocabulary: Vocabulary): CompiledRule {
  return {
    source,
    vocabulary,
    isConditional: !!(source.paths || source.where || source.unless),
    matcher: undefined,
    destination: undefined,
    to: source.to,
    unwrap: source.unwrap,
    encoding: source.encoding ?? "percent",
    fragment: source.fragment,
    in: source.in,
    hint: source.needs,
    isWhole: !!source.whole,
    isHashbang: !!source.hashbang,
    isKeyOnly: source.for === "key",
    label: source.label,
  };
}

/** What the rule's patterns matched in the link, or undefined if the rule does not apply. */
export function matchOf(rule: CompiledRule, url: Url): Captures | undefined {
  rule.matcher ??= compileMatcher(rule.source, rule.vocabulary);
  return matchLink(rule.matcher, url);
}

/** Where the rule's `to` sends a link, if it has one. Takes what `matchOf` has given. */
export function destinationOf(rule: CompiledRule, captures: Captures): Destination | undefined {
  if (!rule.to) return;
  rule.destination ??= compileDestination(rule.to, (rule.matcher as Matcher).slots, rule.source.lowerCase);
  return rule.destination(captures);
}

/** `rules` are all that cover the host, in their order. Its `own` are those that do not cover every host. */
export function gatherSite(rules: CompiledRule[], own?: CompiledRule[]): Site {
  const moves = rules.filter((rule) => rule.to || rule.unwrap || rule.isHashbang);
  const forms = moves.filter((rule) => !rule.unwrap);
  return {
    isNamed: !!own,
    isEmpty: rules.length === 0,
    moves,
    wrappers: moves.filter((rule) => rule.unwrap),
    forms,
    moveIndex: indexMoves(moves, own),
    formsReadQuery: forms.some((form) => !form.hint && (form.isWhole || readsQuery(form.source.where))),
    queryBarsForms: forms.some((form) => readsQuery(form.source.unless)),
    names: own && namesOf(own),
    onlyRules: rules.filter(({ source }) => source.onlyParams),
    fragmentRules: MOST_KEEPING_FIRST.flatMap((mode) => rules.filter((rule) => rule.fragment === mode)),
  };
}

function isLetter(code: number): boolean {
  return code >= 0x61 && code <= 0x7a;
}

/** Whether `text` holds a form's hint between `start` and `end`, and not inside a word: `campaign` holds no `amp`. */
export function holdsHint(text: string, hint: string, start = 0, end = text.length): boolean {
  // A search for one character is quicker than one for several, and `p` is rarer than `a`.
  const last = hint[hint.length - 1] as string;
  for (let found = text.indexOf(last, start); found >= 0 && found < end; found = text.indexOf(last, found + 1)) {
    const at = found + 1 - hint.length;
    if (at < start || text.charCodeAt(at) !== hint.charCodeAt(0) || !text.startsWith(hint, at)) continue;
    if (at === 0 || !isLetter(text.charCodeAt(at - 1)) || !isLetter(hint.charCodeAt(0))) return true;
  }
  return false;
}
