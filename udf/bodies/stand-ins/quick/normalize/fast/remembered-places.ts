export { rememberedPlace } from "../../../handed/normalize/fast/remembered-places.ts";
