// A tree of ASCII texts with one node for each character, https://en.wikipedia.org/wiki/Trie. It finds a host or a name
// where that stands in the link. A `Map` would need it cut out and hashed first, which costs more than most steps do.

/** A hash table of the edges, each a node and a character in one number. An edge's slot is the node that it leads to. */
export type Trie = Int32Array;

export const NO_NODE = 0;
export const ROOT = 1;

const FREE = 0;
/** Stands for every character beyond ASCII, too. No listed text holds it. */
const LAST_CODE = 0x7f;
/** With so many, a search seldom meets a slot that another edge has taken. */
const SLOTS_FOR_A_CHARACTER = 2.5;
const SCATTER = 40_503;

/** Has room for `texts`, and holds none yet. */
export function emptyTrie(texts: readonly string[]): Trie {
  const slots = 2 ** Math.ceil(Math.log2((texts.join("").length + 2) * SLOTS_FOR_A_CHARACTER));
  // No edge leads to the two fixed nodes, so their slots must not look free.
  return new Int32Array(slots).fill(-1, NO_NODE, ROOT + 1);
}

/** The node after `node` by way of a character. A missing one is `NO_NODE`, unless the trie `grows`. */
export function childOf(trie: Trie, node: number, code: number, grows = false): number {
  const edge = (node << 7) | Math.min(code, LAST_CODE);
  for (let next = Math.imul(node, SCATTER) + code; ; next++) {
    const slot = next & (trie.length - 1);
    if (trie[slot] === edge) return slot;
    if (trie[slot] !== FREE) continue;
    if (!grows) return NO_NODE;
    trie[slot] = edge;
    return slot;
  }
}
