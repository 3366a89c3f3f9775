// What each function answers, given a plan or a parser. DuckDB calls these with the library's, and entries/ with its own.

import { readLinkWith } from "../../src/checks/link-host.ts";
import { InvalidUrlError } from "../../src/compat/shared/invalid-url-error.ts";
import { type TkRecord, tkNormalizeWith } from "../../src/compat/tk-normalizer/tk-normalize.ts";
import { orNull } from "../../src/errors.ts";
import { keyParts } from "../../src/normalize/key-parts.ts";
import type { Plan } from "../../src/normalize/plan.ts";
import { run } from "../../src/normalize/run.ts";
import { paramOf } from "../../src/param.ts";
import type { Idna } from "../../src/unicode/uts46.ts";

export type TextFunction = (link: unknown, second?: unknown) => string | null;

export function resultBy(plan: Plan): TextFunction {
  return (link) => orNull(run(link, plan));
}

export function hostBy(plan: Plan): TextFunction {
  return (link) => orNull(keyParts(link, plan))?.host ?? null;
}

/** By problem. It comes as data, since src/errors.ts would bring the messages along. */
export type ErrorCodes = Record<number, string>;

export function errorBy(plan: Plan, codes: ErrorCodes): TextFunction {
  return (link) => {
    const outcome = run(link, plan);
    return typeof outcome === "number" && typeof link === "string" ? (codes[outcome] as string) : null;
  };
}

export function paramBy(plan: Plan): TextFunction {
  return (link, name) => paramOf(link, name, plan);
}

export function tkBy(lowerCase: (text: string) => string): (link: unknown) => TkRecord | null {
  return (link) => {
    try {
      return typeof link === "string" ? tkNormalizeWith(lowerCase, link) : null;
    } catch (error) {
      if (error instanceof InvalidUrlError) return null;
      throw error;
    }
  };
}

export type Check = (link: unknown) => boolean | null;

/** Certainly parses, which saves most rows a second reading. */
const PLAIN_LINK = /^https?:\/\/(?:[a-z\d-]+\.)+[a-z]+(?![^/?#])/;

/** The library's checks say false of what is no link. In SQL that is NULL, so `WHERE NOT …` does not let it through. */
export function nullForNonLinks(idna: Idna, check: (link: string) => boolean): Check {
  return (link) => {
    if (typeof link !== "string") return null;
    if (check(link)) return true;
    return PLAIN_LINK.test(link) || readLinkWith(idna, link) ? false : null;
  };
}
