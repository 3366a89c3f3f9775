// What must be true of the adapters for any input: a result or their own error, and for normalize-url the original's.
import originalNormalizeUrl from "normalize-url";
import minUrl, { CAREFUL_PROFILE } from "../../src/compat/minurl/index.ts";
import compatNormalizeUrl from "../../src/compat/normalize-url/index.ts";
import { tkNormalize } from "../../src/compat/tk-normalizer/index.ts";
import { urlHumanize, urlNormalize } from "../../src/compat/url-normalize/index.ts";
import { normalizeUrl as userprovided } from "../../src/compat/userprovided/index.ts";
import { parseUrl } from "../../src/index.ts";
import { differ, type Fault } from "./oracles.ts";

export const ADAPTERS: Record<string, (input: string) => unknown> = {
  "normalize-url": (input) => compatNormalizeUrl(input),
  "tk-normalizer": tkNormalize,
  "url-normalize": (input) => urlNormalize(input),
  "url-normalize, filtering": (input) => urlNormalize(input, { filterParams: true, defaultDomain: "example.com" }),
  "url-normalize, for display": (input) => urlHumanize(input),
  userprovided: (input) => userprovided(input, { dropKeys: ["utm_source"] }),
  minurl: (input) => URL.canParse(input) && minUrl(new URL(input)),
  "minurl, careful": (input) => URL.canParse(input) && minUrl(new URL(input), CAREFUL_PROFILE),
};

/** The errors that the adapters document. */
const REFUSAL = /^(?:InvalidUrlError|QueryKeyConflictError|TypeError: Invalid URL|Error: Invalid URL)/;

/** An adapter's result, or null if it refuses the input. Any other error passes through. */
export function outcome(adapter: (input: string) => unknown, input: string): unknown {
  try {
    return adapter(input);
  } catch (error) {
    if (REFUSAL.test(String(error))) return null;
    throw error;
  }
}

export function adapterFault(name: string, input: string): Fault {
  const result = outcome(ADAPTERS[name] as (input: string) => unknown, input);
  if (name !== "normalize-url") return differ(`${name} gives nothing`, result === undefined, false);
  // The original parses with Node's `URL`, which lags behind the standard.
  if (!/^https?:\/\//.test(input) || parseUrl(input)?.href !== URL.parse(input)?.href) return;
  return differ(name, result, outcome(originalNormalizeUrl, input));
}
