import { compile } from "./compile.ts";
import { orNull, orThrow } from "./errors.ts";
import { type Explanation, explain } from "./explain.ts";
import { fingerprint } from "./fingerprint.ts";
import { resolveOptions } from "./normalize/options.ts";
import type { UrlInput } from "./normalize/read.ts";
import { run } from "./normalize/run.ts";
import type { Options } from "./normalize/settings.ts";

/** Compiled options. The functions need no `this`, so they can be passed to `map`. */
export interface Normalizer {
  /** Throws `UrlError` for a bad link. */
  normalize(input: UrlInput): string;
  /** Null for a bad link. */
  tryNormalize(input: unknown): string | null;
  explain(input: UrlInput): Explanation;
  /** Equal fingerprints mean equal results, on every surface. */
  readonly fingerprint: string;
}

/**
 * Checks and compiles options once. Throws `UrlError` with the code `invalid_options`.
 *
 * @example
 * const { normalize } = createNormalizer({ dropParams: ["ref"] });
 * ["example.com/a?ref=mail", "www.example.com/a/"].map(normalize); // ["example.com/a", "example.com/a"]
 */
export function createNormalizer(options?: Options): Normalizer {
  const plan = compile(resolveOptions(options, "key"));
  return {
    normalize: (input) => orThrow(run(input, plan)),
    tryNormalize: (input) => orNull(run(input, plan)),
    explain: (input) => explain(input, plan),
    fingerprint: fingerprint(plan.settings),
  };
}
