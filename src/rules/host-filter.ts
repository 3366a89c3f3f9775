// Most hosts have no rule. A filter proves that where the host stands in the link, without making a string of it
// and at the same cost for ten hosts as for ten thousand. It may pass a host that has no rule, but never the reverse.
import type { RuleGroup } from "./language.ts";
import { domainsOf } from "./rulebook.ts";

/** Whether the host in `text`, from `start` to `end`, may be a listed one or under one. */
export type HostFilter = (text: string, start: number, end: number) => boolean;

const DOT = 0x2e;
/** With so many, an ending that no host has seldom meets a bit that is set. */
const BITS_FOR_A_HOST = 64;
/** Most hosts end in `com`, so their last three letters say little. The few before those turn nearly all away. */
const DULL_LETTERS = 3;
const TELLING_LETTERS = 5;

/** Hosts are hashed from the right, so that one pass gives the hash of each ending. */
function hashStep(hash: number, code: number): number {
  return (Math.imul(hash, 31) + code) | 0;
}

function bitOf(bits: Int32Array, hash: number): number {
  return (hash ^ (hash >>> 15)) & (bits.length * 32 - 1);
}

function mark(bits: Int32Array, hash: number): void {
  const bit = bitOf(bits, hash);
  (bits[bit >> 5] as number) |= 1 << (bit & 31);
}

function isMarked(bits: Int32Array, hash: number): boolean {
  const bit = bitOf(bits, hash);
  return ((bits[bit >> 5] as number) & (1 << (bit & 31))) !== 0;
}

/** Two hashes of each host are marked: that of all of it, and the complement of that of its telling letters. */
export function hostFilter(groups: readonly Pick<RuleGroup, "hosts">[]): HostFilter {
  const hosts = [...new Set(domainsOf(groups))];
  const skipped = hosts.reduce((most, host) => Math.min(most, host.length - 1), DULL_LETTERS);
  const bits = new Int32Array(2 ** Math.ceil(Math.log2(((hosts.length + 1) * BITS_FOR_A_HOST) / 32)));

  for (const host of hosts) {
    let hash = 0;
    for (let at = host.length - 1 - skipped; at >= 0; at--) {
      hash = hashStep(hash, host.charCodeAt(at));
      if (at === host.length - DULL_LETTERS - TELLING_LETTERS) mark(bits, ~hash);
    }
    mark(bits, hash);
  }

  return (text, start, end) => {
    const first = end - 1 - skipped;
    const lastTelling = end - DULL_LETTERS - TELLING_LETTERS;
    let hash = 0;
    for (let at = first; at >= start; at--) {
      const code = text.charCodeAt(at);
      if (code === DOT && at < first && isMarked(bits, hash)) return true;
      hash = hashStep(hash, code);
      if (at === lastTelling && !isMarked(bits, ~hash)) return false;
    }
    return isMarked(bits, hash);
  };
}
