/** A key, after the number of its first row. Keys come from disk in no order, and among equals the first wins. */
export type PlacedKey = [row: number, key: string];

/** Adds a key to a list that is in the order of the rows, and keeps the first `limit`. Gives the one that goes. */
export function keepEarliest(list: PlacedKey[], added: PlacedKey, limit: number): PlacedKey | undefined {
  let at = list.push(added) - 1;
  for (; at > 0 && (list[at - 1] as PlacedKey)[0] > added[0]; at--) list[at] = list[at - 1] as PlacedKey;
  list[at] = added;
  return list.length > limit ? list.pop() : undefined;
}
