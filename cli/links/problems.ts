import { errorCode, errorMessage } from "../../src/errors.ts";
import type { Problem } from "../../src/normalize/problems.ts";

/** Names the place and not the link, which may hold a password. */
export function describeProblem(place: string, problem: Problem): string {
  return `samelink: ${place}: ${errorMessage(problem)} (${errorCode(problem)})`;
}
