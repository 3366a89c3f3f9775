import type * as original from "../../../../../../src/normalize/fast/insertion-sort.ts";

export const sortedByInsertion: typeof original.sortedByInsertion = () => undefined;
