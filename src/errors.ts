// The code and the words for each problem. They are apart so that a bundle can take the codes alone.
import type { Problem } from "./normalize/problems.ts";
import { type ErrorCode, UrlError } from "./url-error.ts";

export { type ErrorCode, UrlError };

/** In the order of the problems' numbers. The problems after these are all `invalid_url`. */
const CODES: ErrorCode[] = [
  "not_a_string",
  "empty",
  "too_long",
  "too_nested",
  "relative_url",
  "unsupported_scheme",
  "local_host",
];

/** In the same order. None quotes the link, which may hold a password. */
const FAULTS = [
  "is not a string",
  "is empty",
  "or its result is over 65,536 characters",
  "is nested more than 16 layers deep",
  "is relative, and no base is set",
  "has a scheme other than http or https",
  "has a local host, and allowLocal is off",
  "has no scheme, and defaultScheme is null",
  "starts with no scheme or host",
  "has a host or port that is not valid",
  "has a host label that is empty or not of a-z 0-9 - _",
];

export function errorCode(problem: Problem): ErrorCode {
  return CODES[problem - 1] ?? "invalid_url";
}

export function errorMessage(problem: Problem): string {
  return `The link ${FAULTS[problem - 1]}.`;
}

/** Passes a result on, and throws a problem. */
export function orThrow<Result extends string | object>(outcome: Result | Problem): Result {
  if (typeof outcome === "number") throw new UrlError(errorCode(outcome), errorMessage(outcome));
  return outcome;
}
