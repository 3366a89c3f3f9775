export { InvalidUrlError } from "../shared/invalid-url-error.ts";
export { normalizeUrl, type Options } from "./normalize-url.ts";
export { QueryKeyConflictError } from "./query.ts";
