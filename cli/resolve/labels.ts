import { detach } from "../support/memory.ts";

/** Distinct labels in their order. Most keys have one, and a bare string spares a million keys a set each. */
export type Labels = string | Set<string> | null;

/** May change `labels`. */
export function addLabels(labels: Labels, values: readonly string[]): Labels {
  let all = labels;
  for (const value of values) {
    if (all === null) all = detach(value);
    else if (typeof all === "string") all = all === value ? all : new Set([all, detach(value)]);
    else if (!all.has(value)) all.add(detach(value));
  }
  return all;
}

/** For a list that is known to be distinct, and no slice of the input. */
export const packLabels = (list: readonly string[]): Labels => (list.length > 1 ? new Set(list) : (list[0] ?? null));

export const listLabels = (labels: Labels): string[] =>
  labels === null ? [] : typeof labels === "string" ? [labels] : [...labels];

export const sameLabels = (a: Labels, b: Labels): boolean =>
  a === b || JSON.stringify(listLabels(a)) === JSON.stringify(listLabels(b));
