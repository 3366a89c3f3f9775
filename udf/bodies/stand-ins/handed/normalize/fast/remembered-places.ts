import type * as original from "../../../../../../src/normalize/fast/remembered-places.ts";

export const rememberedPlace: typeof original.rememberedPlace = (host, plan, search) => search(host, plan);
