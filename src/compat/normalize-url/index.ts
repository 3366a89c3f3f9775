export { normalizeUrl as default } from "./normalize-url.ts";
export type { Options } from "./options.ts";
