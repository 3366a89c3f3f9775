// Hosts as rules see them.

const DOT = 0x2e;
const LETTER_W = 0x77;

/** By its letters, since `startsWith` takes several times as long. */
export function hasWww(text: string, at: number): boolean {
  if (at + 4 > text.length || text.charCodeAt(at + 3) !== DOT) return false;
  return (
    text.charCodeAt(at) === LETTER_W && text.charCodeAt(at + 1) === LETTER_W && text.charCodeAt(at + 2) === LETTER_W
  );
}

export function withoutTrailingDot(host: string): string {
  return host !== "" && host.charCodeAt(host.length - 1) === DOT ? host.slice(0, -1) : host;
}

/** Drops `www.` for as long as what is left has a dot, other than a trailing one. */
export function withoutWww(host: string): string {
  let rest = host;
  while (hasWww(rest, 0)) {
    const dot = rest.indexOf(".", 4);
    if (dot < 0 || dot === rest.length - 1) break;
    rest = rest.slice(4);
  }
  return rest;
}

/** No host in DNS is longer. Looking no further back keeps a search linear. */
export const MAX_HOST_LENGTH = 253;

/** The value of the longest domain in `values` that `host` is a subdomain of. */
export function findParent<Value>(values: ReadonlyMap<string, Value>, host: string): Value | undefined {
  for (let dot = host.indexOf(".", host.length - MAX_HOST_LENGTH); dot >= 0; dot = host.indexOf(".", dot + 1)) {
    const value = values.get(host.slice(dot + 1));
    if (value) return value;
  }
}
