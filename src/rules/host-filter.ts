// Most hosts have no rule. A filter proves that where the host stands in the link, without making a string of it
// and at the same cost for ten hosts as for ten thousand. It may pass a host that has no rule, but never the reverse.
import type { RuleGroup } from "./language.ts";
import { domainsOf } from "./rulebook.ts";

/** Whether the host in `text`, from `start` to `end`, may be a listed one or under one. */
export type HostFilter = (text: string, start: number, end: number) => boolean;

const DOT = 0x2e;
/** What a slot knows of the endings that hash to it: that one is a listed host, or the telling letters of one. */
const LISTED = 1;
const LEADS_ON = 2;
/** With so many, an ending that no host has seldom meets a used slot. */
const SLOTS_FOR_A_HOST = 32;
/** Most hosts end in `com`, so their last three letters say little. The few before those turn nearly all away. */
const DULL_LETTERS = 3;
const TELLING_LETTERS = 5;

/** Hosts are hashed from the right, so that one pass gives the hash of each ending. */
function hashStep(hash: number, code: number): number {
  return (Math.imul(hash, 31) + code) | 0;
}

export function hostFilter(groups: readonly Pick<RuleGroup, "hosts">[]): HostFilter {
  const hosts = domainsOf(groups);
  const skipped = hosts.reduce((most, host) => Math.min(most, host.length - 1), DULL_LETTERS);
  const slots = new Uint8Array(2 ** Math.ceil(Math.log2((hosts.length + 1) * SLOTS_FOR_A_HOST)));
  const lastSlot = slots.length - 1;
  const slotOf = (hash: number): number => (hash ^ (hash >>> 15)) & lastSlot;
  const isMarked = (hash: number, mark: number): boolean => ((slots[slotOf(hash)] as number) & mark) !== 0;

  for (const host of hosts) {
    let hash = 0;
    for (let at = host.length - 1 - skipped; at >= 0; at--) {
      hash = hashStep(hash, host.charCodeAt(at));
      if (at === host.length - DULL_LETTERS - TELLING_LETTERS) (slots[slotOf(hash)] as number) |= LEADS_ON;
    }
    (slots[slotOf(hash)] as number) |= LISTED;
  }

  return (text, start, end) => {
    const first = end - 1 - skipped;
    const lastTelling = end - DULL_LETTERS - TELLING_LETTERS;
    let hash = 0;
    for (let at = first; at >= start; at--) {
      const code = text.charCodeAt(at);
      if (code === DOT && at < first && isMarked(hash, LISTED)) return true;
      hash = hashStep(hash, code);
      if (at === lastTelling && !isMarked(hash, LEADS_ON)) return false;
    }
    return isMarked(hash, LISTED);
  };
}
