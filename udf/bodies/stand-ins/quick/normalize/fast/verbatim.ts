import type * as original from "../../../../../../src/normalize/fast/verbatim.ts";

export const leavesBareLinks: typeof original.leavesBareLinks = () => false;
