import type * as original from "../../../../../../src/normalize/fast/ends.ts";

export const sliceLink: typeof original.sliceLink = () => undefined;
