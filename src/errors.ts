import {
  BAD_AUTHORITY,
  BAD_LABEL,
  EMPTY,
  LOCAL_HOST,
  NO_SCHEME,
  NOT_A_LINK,
  NOT_A_STRING,
  NOT_HTTP,
  type Problem,
  RELATIVE,
  TOO_LONG,
  TOO_NESTED,
} from "./normalize/problems.ts";
import { type ErrorCode, UrlError } from "./url-error.ts";

export { type ErrorCode, UrlError };

const DESCRIPTIONS: Record<Problem, [ErrorCode, string]> = {
  [NOT_A_STRING]: ["not_a_string", "The link is not a string."],
  [EMPTY]: ["empty", "The link is empty."],
  [TOO_LONG]: ["too_long", "The link or its result is over 65,536 characters."],
  [TOO_NESTED]: ["too_nested", "The link is wrapped more than 16 layers deep."],
  [RELATIVE]: ["relative_url", "The link is relative, and no base is set."],
  [NO_SCHEME]: ["invalid_url", "The link has no scheme, and defaultScheme is null."],
  [NOT_A_LINK]: ["invalid_url", "The text is not a link: it starts with no scheme or host."],
  [BAD_AUTHORITY]: ["invalid_url", "The link's host or port is not valid."],
  [BAD_LABEL]: ["invalid_url", "The host has an empty label, or a character outside a-z 0-9 - _."],
  [NOT_HTTP]: ["unsupported_scheme", "The scheme is not http or https."],
  [LOCAL_HOST]: ["local_host", "The host is local, and allowLocal is off."],
};

export function errorCode(problem: Problem): ErrorCode {
  return DESCRIPTIONS[problem][0];
}

export function errorMessage(problem: Problem): string {
  return DESCRIPTIONS[problem][1];
}

/** Passes a result on, and throws a problem. */
export function orThrow<Result extends string | object>(outcome: Result | Problem): Result {
  if (typeof outcome === "number") throw new UrlError(...DESCRIPTIONS[outcome]);
  return outcome;
}
