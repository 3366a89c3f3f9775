// Looks hosts up in packed tables of public suffixes, https://publicsuffix.org/list/.
//
// A table holds one tree for each top-level label, with a space between trees: `uk(co,sch(*)) jp(aichi+(ama))`.
// A leaf is a rule, and so is a branch marked `+`. A leaf that starts with `!` is an exception.

interface Node {
  isRule: boolean;
  children: Map<string, Node>;
}

/** Adds the rules of a packed tree below `root`. */
function graft(root: Node, tree: string): void {
  const ancestors = [root];
  for (const [token, label, plus, opens] of tree.matchAll(/([^(),+]+)(\+?)(\(?)|\)/g)) {
    if (token === ")") {
      ancestors.pop();
      continue;
    }
    const { children } = ancestors[ancestors.length - 1] as Node;
    const node = children.get(label as string) ?? { isRule: false, children: new Map() };
    children.set(label as string, node);
    if (plus || !opens) node.isRule = true;
    if (opens) ancestors.push(node);
  }
}

/** How many labels, counted from the right, the longest rule below `node` covers. Negative for an exception. */
function suffixLength(node: Node, labels: string[], depth: number): number {
  const longest = node.isRule ? depth : 1;
  const label = labels[labels.length - 1 - depth];
  if (label === undefined) return longest;
  if (node.children.has(`!${label}`)) return -depth;
  const lengths = [label, "*"].map((name) => {
    const child = node.children.get(name);
    return child ? suffixLength(child, labels, depth + 1) : 1;
  });
  return lengths.find((length) => length < 0) ?? Math.max(longest, ...lengths);
}

/**
 * Makes a function from a parsed host to its root domain: the public suffix and one more label. It gives null
 * for an IP address, a host with an empty label, and a host that is itself a suffix. One trailing dot is ignored.
 */
export function createSuffixLookup(...tables: string[]): (host: string) => string | null {
  const root: Node = { isRule: false, children: new Map() };
  // A tree is unpacked when a host first needs it, which keeps the first call quick.
  const packedTrees = new Map<string, string>();
  for (const tree of tables.join(" ").split(" ")) {
    const topLabel = tree.slice(0, tree.indexOf("("));
    packedTrees.set(topLabel, (packedTrees.get(topLabel) ?? "") + tree);
  }

  return (host) => {
    const labels = (host.endsWith(".") ? host.slice(0, -1) : host).split(".");
    const topLabel = labels[labels.length - 1] as string;
    if (labels.includes("") || /^\d+$/.test(topLabel)) return null;
    const tree = packedTrees.get(topLabel);
    if (tree) {
      graft(root, tree);
      packedTrees.delete(topLabel);
    }
    const length = Math.abs(suffixLength(root, labels, 0)) + 1;
    return length > labels.length ? null : labels.slice(-length).join(".");
  };
}
