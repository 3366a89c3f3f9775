/** Names, or regular expressions for names. */
export type Patterns = readonly (RegExp | string)[];

export function matchesAny(name: string, patterns: Patterns): boolean {
  for (const pattern of patterns) {
    if (pattern === name || (pattern instanceof RegExp && test(pattern, name))) return true;
  }
  return false;
}

/** A global or sticky expression remembers where it last matched, so it is replaced by one that does not. */
function test(pattern: RegExp, name: string): boolean {
  const hasState = pattern.global || pattern.sticky;
  return (hasState ? new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, "")) : pattern).test(name);
}
