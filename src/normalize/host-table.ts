import type { Hosts } from "../rules/hosts.ts";

/** Finds the value for the host that stands in `text` from `start` to `end`. */
export type HostTable<Value> = (text: string, start: number, end: number) => Value | undefined;

/** Five bits from each of the three letters that stand before a `.com`. A host shares them with its subdomains. */
function hashOf(text: string, end: number): number {
  return (
    ((text.charCodeAt(end - 5) & 31) << 10) | ((text.charCodeAt(end - 6) & 31) << 5) | (text.charCodeAt(end - 7) & 31)
  );
}

/**
 * A table in which the longest pattern that covers a host wins. A pattern's value is made when a host first
 * needs it. Most hosts are in no table, and a look-up proves that from three letters, without making a string.
 */
export function hostTable<Value>(hosts: Hosts, make: (pattern: string) => Value): HostTable<Value> {
  const values = new Map<string, Value | null>();
  const hashes = new Uint8Array(32 ** 3);
  for (const pattern of hosts.split(" ")) {
    // `.example.com` covers `example.com` too.
    const host = pattern[0] === "." ? pattern.slice(1) : pattern;
    const hash = hashOf(host, host.length);
    // Where a short host has no letter, a subdomain of it may have any.
    hashes.fill(1, hash, hash + 32 ** Math.max(7 - host.length, 0));
    values.set(pattern, null).set(host, null);
  }

  const lookUp: HostTable<Value> = (text, start, end) => {
    // No host in DNS is longer than 253. Looking no further back keeps the search linear.
    for (let at = start; at >= 0 && at < end; at = text.indexOf(".", Math.max(at + 1, end - 253))) {
      const pattern = text.slice(at, end);
      const value = values.get(pattern);
      if (value === null) values.set(pattern, make(pattern));
      if (value !== undefined) return value ?? (values.get(pattern) as Value);
    }
  };
  return (text, start, end) => (hashes[hashOf(text, end)] ? lookUp(text, start, end) : undefined);
}
