// What the fast path needs to know of wrappers and forms, to rule them out without trying them.
import type { SiteRule } from "./language.ts";
import type { CompiledRule } from "./site.ts";

export interface MoveIndex {
  /** What some forms need. One search for `amp` spares a link all the forms of AMP. */
  hints: string[];
  /** How the paths start that the other moves can match. Undefined if one of them can match any path. */
  starts: string[] | undefined;
  hasShortcuts: boolean;
}

/** The plain text with which each of the rules' paths starts. Undefined if one has none. */
export function pathStarts(rules: readonly Pick<SiteRule, "paths">[]): string[] | undefined {
  const starts = rules.flatMap(({ paths }) => paths ?? "").map((path) => /^\/[\w.-]+/.exec(path)?.[0] ?? "");
  return starts.includes("") ? undefined : starts;
}

/** Of those `moves` that are among the `own` rules of a site, or else of all. */
export function indexMoves(moves: readonly CompiledRule[], own?: readonly CompiledRule[]): MoveIndex {
  const isOwn = new Set(own ?? moves);
  const sources = moves.flatMap((move) => (isOwn.has(move) ? move.source : []));
  return {
    hints: [...new Set(sources.flatMap(({ needs }) => needs ?? []))],
    starts: pathStarts(sources.filter(({ needs }) => !needs)),
    hasShortcuts: sources.some(({ shortcut }) => shortcut),
  };
}
