// The code and the words for each problem.
import * as problems from "./normalize/problems.ts";
import { type ErrorCode, UrlError } from "./url-error.ts";

export { type ErrorCode, UrlError };

/** Each fault completes "The link …". None quotes the link, which may hold a password. */
function describe(problem: problems.Problem): [code: ErrorCode, fault: string] {
  switch (problem) {
    case problems.NOT_A_STRING:
      return ["not_a_string", "is not a string"];
    case problems.EMPTY:
      return ["empty", "is empty"];
    case problems.TOO_LONG:
      return ["too_long", "or its result is over 65,536 characters"];
    case problems.TOO_NESTED:
      return ["too_nested", "is nested more than 16 layers deep, or its rules move it in a circle"];
    case problems.RELATIVE:
      return ["relative_url", "is relative, and no base is set"];
    case problems.NOT_HTTP:
      return ["unsupported_scheme", "has a scheme other than http or https"];
    case problems.LOCAL_HOST:
      return ["local_host", "has a local host, and allowLocal is off"];
    case problems.NO_SCHEME:
      return ["invalid_url", "has no scheme, and defaultScheme is null"];
    case problems.NOT_A_LINK:
      return ["invalid_url", "starts with no scheme or host"];
    case problems.BAD_AUTHORITY:
      return ["invalid_url", "has a host or port that is not valid"];
    case problems.BAD_LABEL:
      return ["invalid_url", "has a host label that is empty or not of a-z 0-9 - _"];
    case problems.INITIALS:
      return ["invalid_url", "has initials, such as n.a., in the place of a host"];
  }
}

export function errorCode(problem: problems.Problem): ErrorCode {
  return describe(problem)[0];
}

export function errorMessage(problem: problems.Problem): string {
  return `The link ${describe(problem)[1]}.`;
}

/** Passes a result on, and throws a problem. */
export function orThrow<Result extends string | object>(outcome: Result | problems.Problem): Result {
  if (typeof outcome === "number") throw new UrlError(errorCode(outcome), errorMessage(outcome));
  return outcome;
}

/** Passes a result on, and gives null for a problem. */
export function orNull<Result extends string | object>(outcome: Result | problems.Problem): Result | null {
  return typeof outcome === "number" ? null : outcome;
}
