/** What `UrlError.code` can be. */
export type ErrorCode =
  | "not_a_string"
  | "empty"
  | "too_long"
  | "too_nested"
  | "relative_url"
  | "invalid_url"
  | "unsupported_scheme"
  | "local_host"
  | "invalid_options";

/**
 * What samelink throws for a bad link or bad options. The message never quotes the link, which may hold a password.
 *
 * @example
 * try {
 *   normalizeUrl("/a");
 * } catch (error) {
 *   if (error instanceof UrlError) console.log(error.code); // "relative_url"
 * }
 */
export class UrlError extends Error {
  declare readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.name = "UrlError";
    this.code = code;
  }
}
