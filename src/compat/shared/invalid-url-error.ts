/**
 * Thrown for a link that the original library refuses. The message never quotes the link, which may hold a password.
 *
 * @example
 * try {
 *   tkNormalize("ftp://example.com/");
 * } catch (error) {
 *   if (error instanceof InvalidUrlError) console.log(error.message);
 * }
 */
export class InvalidUrlError extends Error {
  declare readonly code: "invalid_url";

  constructor(message: string) {
    super(message);
    this.name = "InvalidUrlError";
    this.code = "invalid_url";
  }
}
