import type { Hosts } from "../rules/hosts.ts";

/** Finds the value for the host that stands in `text` from `start` to `end`. */
export type HostTable<Value> = (text: string, start: number, end: number) => Value | undefined;

/**
 * A table in which the longest pattern that covers a host wins. A pattern's value is made when a host first
 * needs it. Most hosts are in no table, and a look-up proves that from hashes, without making a string.
 */
export const hostTable = <Value>(hosts: Hosts, make: (pattern: string) => Value): HostTable<Value> => {
  const DOT = 0x2e;
  const HASH_MASK = 0x3fff;
  // No host in DNS is longer. Looking no further back keeps the search linear.
  const MAX_HOST_LENGTH = 253;

  const values = new Map<string, Value | null>();
  const hashes = new Uint8Array(HASH_MASK + 1);
  // `.example.com` covers `example.com` too.
  for (const pattern of new Set(hosts.replace(/(?:^| )\.(\S+)/g, "$& $1").split(" "))) {
    let hash = 0;
    for (let at = pattern.length - 1; at >= 0; at--) hash = (hash * 31 + pattern.charCodeAt(at)) & HASH_MASK;
    hashes[hash] = 1;
    values.set(pattern, null);
  }

  return (text, start, end) => {
    let found: Value | undefined;
    for (let at = end - 1, hash = 0; at >= start && end - at <= MAX_HOST_LENGTH; at--) {
      const code = text.charCodeAt(at);
      hash = (hash * 31 + code) & HASH_MASK;
      if (!((code === DOT || at === start) && hashes[hash])) continue;
      const pattern = text.slice(at, end);
      let value = values.get(pattern);
      if (value === null) {
        value = make(pattern);
        values.set(pattern, value);
      }
      found = value ?? found;
    }
    return found;
  };
};
