// The functions that take options with each call.

import { orNull, orThrow } from "./errors.ts";
import type { UrlInput } from "./normalize/read.ts";
import { run } from "./normalize/run.ts";
import type { Options } from "./normalize/settings.ts";
import { keyPlan, linkPlan } from "./plan-cache.ts";

/**
 * The key of a link: one text for all its spellings, to join, group and deduplicate on. Throws `UrlError`.
 *
 * @example
 * normalizeUrl("HTTP://WWW.Example.com/Path/?b=2&utm_source=x&a=1#top"); // "example.com/Path?a=1&b=2"
 */
export function normalizeUrl(input: UrlInput, options?: Options): string {
  return orThrow(run(input, keyPlan(options)));
}

/**
 * The link without its wrappers and trackers, to open, share or redirect to. Throws `UrlError`.
 *
 * @example
 * cleanUrl("https://www.example.com/Path/?b=2&utm_source=x#top"); // "https://www.example.com/Path/?b=2#top"
 */
export function cleanUrl(input: UrlInput, options?: Options): string {
  return orThrow(run(input, linkPlan(options)));
}

/**
 * As `normalizeUrl`, but a bad link gives null and costs no `Error`. Bad options still throw.
 *
 * @example
 * tryNormalizeUrl("N/A"); // null
 */
export function tryNormalizeUrl(input: unknown, options?: Options): string | null {
  return orNull(run(input, keyPlan(options)));
}

/**
 * As `cleanUrl`, but a bad link gives null and costs no `Error`. Bad options still throw.
 *
 * @example
 * tryCleanUrl("javascript:alert(1)"); // null
 */
export function tryCleanUrl(input: unknown, options?: Options): string | null {
  return orNull(run(input, linkPlan(options)));
}

/**
 * Whether two links have one key. False when either has none.
 *
 * @example
 * isSameUrl("http://www.example.com/a/", "example.com/a?gclid=1"); // true
 */
export function isSameUrl(a: unknown, b: unknown, options?: Options): boolean {
  const key = tryNormalizeUrl(a, options);
  return key !== null && key === tryNormalizeUrl(b, options);
}
