// Texts in which `*` is a wildcard. Not regular expressions: a long one takes milliseconds to compile, and a
// user's wildcards could make it backtrack.

/** Whether `text` is `parts` with anything between them. Never going back keeps `*a*a*a*` linear. */
export function fitsParts(text: string, parts: readonly string[]): boolean {
  const first = parts[0] as string;
  if (parts.length === 1) return text === first;
  if (!text.startsWith(first)) return false;
  let from = first.length;
  for (let i = 1; i < parts.length - 1; i++) {
    const part = parts[i] as string;
    const at = text.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  const last = parts[parts.length - 1] as string;
  return !last || (text.length - last.length >= from && text.endsWith(last));
}

/** Takes patterns that are cut at their wildcards. */
export function fitsAny(text: string, patterns: readonly string[][]): boolean {
  for (const parts of patterns) if (fitsParts(text, parts)) return true;
  return false;
}

export function anyOf(patterns: readonly string[]): (text: string) => boolean {
  const split = patterns.map((pattern) => pattern.split("*"));
  return (text) => fitsAny(text, split);
}
