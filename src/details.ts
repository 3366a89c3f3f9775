import { rootOfParsedHost } from "./domain/root-domain.ts";
import { orThrow } from "./errors.ts";
import { sha256Hex } from "./hash/sha256.ts";
import { type KeyParts, keyParts } from "./normalize/key-parts.ts";
import type { Plan } from "./normalize/plan.ts";
import { keyPlan } from "./normalize/plan-cache.ts";
import type { Problem } from "./normalize/problems.ts";
import type { UrlInput } from "./normalize/read.ts";
import type { Options } from "./normalize/settings.ts";

/** A key, its parts and their hashes. The hashes are SHA-256 in lower-case hex. */
export interface UrlDetails extends KeyParts {
  /** The root domain, without a port; the host itself when it has none. */
  rootNormalizedUrl: string;
  normalizedUrlHash: string;
  parentNormalizedUrlHash: string;
  rootNormalizedUrlHash: string;
}

export function details(input: unknown, plan: Plan): UrlDetails | Problem {
  const parts = keyParts(input, plan);
  if (typeof parts === "number") return parts;
  const { normalizedUrl, host, parentNormalizedUrl, path, queryString } = parts;
  const rootNormalizedUrl = rootOfParsedHost(host, plan.settings.privateDomains) ?? host;
  const parentHash = sha256Hex(parentNormalizedUrl);
  return {
    normalizedUrl,
    host,
    parentNormalizedUrl,
    rootNormalizedUrl,
    path,
    queryString,
    normalizedUrlHash: sha256Hex(normalizedUrl),
    parentNormalizedUrlHash: parentHash,
    rootNormalizedUrlHash: rootNormalizedUrl === parentNormalizedUrl ? parentHash : sha256Hex(rootNormalizedUrl),
  };
}

/**
 * The key of a link, with its parts and their hashes. Throws `UrlError`.
 *
 * @example
 * urlDetails("http://blog.example.co.uk/page?b=2&a=1").rootNormalizedUrl; // "example.co.uk"
 */
export function urlDetails(input: UrlInput, options?: Options): UrlDetails {
  return orThrow(details(input, keyPlan(options)));
}
