import { parse } from "../../src/parse/parser.ts";

/** An entry of ALLOWED_HOSTS in ASCII and lower case: `host`, `*.host` or `*`. */
export type HostPattern = string;

// The URL standard lets a host hold `;`, `{`, `$` and more, but clients disagree on where such a host ends.
// So a host is allowed only if it is spelled in a way that all of them read alike.
const PLAIN_NAME = "[a-z0-9_-]+(?:\\.[a-z0-9_-]+)*";
const PLAIN_HOST = `${PLAIN_NAME}|\\[[0-9a-f:]+\\]`;
const IS_PLAIN_HOST = new RegExp(`^(?:${PLAIN_HOST})$`);
const HOST_OF_LOCATION = new RegExp(`^https?://(?:[^/\\\\?#@]*@)?(${PLAIN_HOST})(?::\\d+)?(?:[/?#]|$)`);

/** DNS has no longer name, and the limit keeps the search for a suffix short. */
const MAX_HOST_LENGTH = 253;

/** Reads one entry of ALLOWED_HOSTS; null if it is anything more or less than a host. */
export function readHostPattern(entry: string): HostPattern | null {
  if (entry === "*") return entry;
  const wildcard = entry.startsWith("*.") ? "*." : "";
  const name = entry.slice(wildcard.length);
  if (!/^(?:[^\s/\\?#@:]+|\[[\da-f:.]+\])$/i.test(name)) return null;
  // Parsing under a label refuses a wildcard on an IP address.
  const label = wildcard && "a.";
  const host = parse(`https://${label}${name}/`)?.host;
  return host && IS_PLAIN_HOST.test(host) ? wildcard + host.slice(label.length) : null;
}

/** Makes the test that a `Location` must pass. It reads the host from the very text that will be sent. */
export function allowHosts(patterns: HostPattern[]): (location: string) => boolean {
  const listed = new Set(patterns);
  if (listed.has("*")) return () => true;
  const suffixes = new Set(patterns.filter((pattern) => pattern.startsWith("*.")).map((pattern) => pattern.slice(1)));
  return (location) => {
    const host = HOST_OF_LOCATION.exec(location)?.[1];
    if (host === undefined || host.length > MAX_HOST_LENGTH) return false;
    if (listed.has(host)) return true;
    for (let dot = host.indexOf("."); dot >= 0; dot = host.indexOf(".", dot + 1)) {
      if (suffixes.has(host.slice(dot))) return true;
    }
    return false;
  };
}
