export { default } from "./min-url.ts";
export { CAREFUL_PROFILE, COMMON_PROFILE, type Options } from "./options.ts";
