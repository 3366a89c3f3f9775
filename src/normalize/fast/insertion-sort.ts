// Several times as quick as the built-in sort for a few items, and quadratic for many.

const FEW = 12;

/** Gives `items` itself if they are in order. Undefined if they are many, or one is empty, or two compare equal. */
export function sortedByInsertion(
  items: readonly string[],
  compare: (a: string, b: string) => number,
): readonly string[] | undefined {
  if (items.length > FEW) return;
  let sorted: string[] | undefined;
  for (let next = 0; next < items.length; next++) {
    const item = items[next] as string;
    if (!item) return;
    for (let at = next; at > 0; at--) {
      const before = (sorted ?? items)[at - 1] as string;
      const order = compare(before, item);
      if (order === 0) return;
      if (order < 0) break;
      sorted ??= items.slice();
      sorted[at] = before;
      sorted[at - 1] = item;
    }
  }
  return sorted ?? items;
}
