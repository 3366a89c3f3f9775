export { InvalidUrlError } from "../shared/invalid-url-error.ts";
export { type TkRecord, tkNormalize } from "./tk-normalize.ts";
