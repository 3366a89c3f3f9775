// The path of a `match`, in which `:name` is one whole segment and `*` is any run of characters.

/**
 * What a rule's patterns matched, in the order of the rule's `Slots`. Null where a last `/*` has matched nothing, not
 * even its slash; undefined where the pattern that matched has no such placeholder.
 */
export type Captures = (string | null | undefined)[];

/** The placeholders of a rule: `:name`, and `*`, `*2`, `*3`… for the wildcards in turn. */
export type Slots = string[];

/** The place of a placeholder among the slots. A new one is added. */
export function slotOf(slots: Slots, name: string): number {
  return slots.includes(name) ? slots.indexOf(name) : slots.push(name) - 1;
}

/** Runs a regular expression, and puts each of its groups into a slot. False if it does not match. */
export function capture(expression: RegExp, text: string, places: readonly number[], captures: Captures): boolean {
  if (places.length === 0) return expression.test(text);
  const found = expression.exec(text);
  if (!found) return false;
  for (let i = 0; i < places.length; i++) captures[places[i] as number] = found[i + 1] ?? null;
  return true;
}

/** Splits a pattern into literal texts, at even places, and the placeholders between them. */
const PLACEHOLDER = /(\*|:\w+(?![^/]))/;

/** The name of the wildcard that has `before` others before it. */
export function wildcardName(before: number): string {
  return before === 0 ? "*" : `*${before + 1}`;
}

/** Literal texts at even places, and between them the names of the placeholders. */
export function splitPattern(pattern: string): string[] {
  const pieces = [""];
  let wildcards = 0;
  pattern.split(PLACEHOLDER).forEach((piece, at, all) => {
    // A colon within a segment, as in `Special:Search`, is no placeholder.
    const isPlaceholder = at % 2 === 1 && (piece === "*" || all[at - 1]?.endsWith("/"));
    if (isPlaceholder) pieces.push(piece === "*" ? wildcardName(wildcards++) : piece, "");
    else pieces[pieces.length - 1] += piece;
  });
  return pieces;
}

export function placeholdersOf(pieces: readonly string[]): string[] {
  return pieces.filter((_, at) => at % 2 === 1);
}

export function escapeForRegExp(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

/**
 * The regular expression for a pattern. It takes linear time: a segment can end in one place only, and each wildcard
 * but the last takes the shortest text that lets its following literals match, in a look-ahead that is never retried.
 */
function sourceOf(pieces: readonly string[]): string {
  const isWildcard = (at: number): boolean => at % 2 === 1 && pieces[at]?.[0] === "*";
  const plain = (at: number, segment: string): string =>
    at % 2 === 1 ? segment : escapeForRegExp(pieces[at] as string);

  const sources = pieces.map((_, at) => {
    if (!isWildcard(at)) return plain(at, "([^/]+)");
    let following = "";
    let next = at + 1;
    for (; next < pieces.length && !isWildcard(next); next++) following += plain(next, "[^/]+");
    if (next === pieces.length) return "(.*)";
    // Before a last `/*`, the path may end.
    if (next === pieces.length - 2 && !pieces[next + 1]) following = following.replace(/\/$/, "(?![^/])");
    return `(?=(.*?)${following})(?:\\${(at + 1) / 2})`;
  });
  // A trailing slash makes no difference, so `/docs/*` matches `/docs` too.
  return `^${sources.join("").replace(/\/\(\.\*\)$/, "(?:/(.*))?")}/?$`;
}

export interface PathPattern {
  expression: RegExp;
  /** The slots of its groups. */
  places: number[];
  /** The letter after the first slash, or 0 for any. It turns most paths away, for far less than a match costs. */
  initial: number;
}

/** Compiles a pattern. `spell` writes its literal texts as the paths that it will meet are written. */
export function pathPattern(pattern: string, slots: Slots, spell: (text: string) => string): PathPattern {
  const pieces = splitPattern(pattern.replace(/\/$/, "")).map((piece, at) => (at % 2 === 0 ? spell(piece) : piece));
  return {
    expression: new RegExp(sourceOf(pieces)),
    places: placeholdersOf(pieces).map((name) => slotOf(slots, name)),
    initial: (pieces[0] as string).charCodeAt(1) || 0,
  };
}
