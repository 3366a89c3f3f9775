export { InvalidUrlError } from "../shared/invalid-url-error.ts";
export { urlHumanize } from "./humanize.ts";
export { urlNormalize } from "./normalize.ts";
export type { Options } from "./options.ts";
