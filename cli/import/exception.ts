// An exception. What cannot be said exactly is said for more links, and never skipped.
import { EVERY_HOST, type Tests } from "../../src/rules/language.ts";
import { type Address, isRegex, readAddress } from "./address.ts";
import type { Filter } from "./filter.ts";
import { domainLimits, knownDomains, longerDomains, plainHost, stemOf, withSubdomains } from "./hosts.ts";
import { EVERY_NAME, namesToKeep } from "./parameters.ts";
import { MAX_PATH_LENGTH, type Translation } from "./removal.ts";
import { unknownCondition } from "./requests.ts";

export interface Exception extends Translation {
  /** Whether it had to be said for every host. */
  isOnEveryHost: boolean;
  /** For one that keeps everything and cannot be confined: the hosts on which the list must drop nothing. */
  withdraws?: (host: string) => boolean;
}

/** A pattern ignores letter case and a `match` does not, so the usual spellings are written out. */
function spellingsOf(path: string): string[] {
  const lower = path.toLowerCase();
  return [...new Set([path, lower, lower.replace(/\/[a-z]/g, (start) => start.toUpperCase()), path.toUpperCase()])];
}

/** The pattern's path up to its first wildcard, for what follows one may lie in the query. */
function pathsOf({ host, rest }: Address, { modifiers }: Filter): string[] {
  const [, start, next] = /^(\/[\w/.~@!'(),;=+-]*)(.?)/.exec(rest.slice(0, MAX_PATH_LENGTH)) ?? [];
  if (host === undefined || /\*./.test(host.replace(/^\*\./, "")) || start === undefined) return [""];
  const path = next === "?" ? start : `${start}*`;
  return path === "/*" ? [""] : modifiers.has("match-case") ? [path] : spellingsOf(path);
}

/** The parameters that a pattern such as `&token=` needs. Their values are left out, which keeps more. */
function neededNames(pattern: string): string[] {
  return isRegex(pattern) ? [] : [...pattern.matchAll(/[?&]([\w.-]+)=/g)].map(([, name]) => name as string);
}

/** The names, each perhaps `shop.*` or a regular expression, outside which the exception cannot hold. */
function sitesOf(address: Address, filter: Filter): string[] {
  const own = address.host?.replace(/^\*\./, "");
  // Beside a host, `domain=` may mean the page that the link is on, which could be any.
  if (own !== undefined && plainHost(own) && (own.includes(".") || !address.isOpenEnded)) {
    return [own, ...(address.isOpenEnded ? longerDomains(own) : [])];
  }
  if (own !== undefined) return [stemOf(own) ? own : EVERY_HOST];
  return domainLimits(filter).required.at(-1) ?? [EVERY_HOST];
}

/** Whether a site that is no plain host may share links with a rule's host, or with its subdomains. */
function mayCover(site: string, host: string): boolean {
  const stem = stemOf(site);
  return stem ? host.split(".").includes(stem.replace(/.*\./, "")) : !plainHost(site);
}

export function translateException(filter: Filter): Exception {
  const { names, isExact } = namesToKeep(filter.modifiers.get("removeparam") ?? "");
  const address = readAddress(filter.pattern);
  const sites = sitesOf(address, filter);
  const paths = pathsOf(address, filter);
  const matchOf = (domains: string[]): string[] =>
    domains.flatMap(withSubdomains).flatMap((host) => paths.map((path) => host + path));
  const known = matchOf(sites.flatMap(knownDomains));

  if (sites.every(plainHost)) {
    const { required, excluded } = domainLimits(filter);
    const hasLimits = excluded.length > 0 || required.length > (address.host ? 0 : 1) || unknownCondition(filter);
    const isPlain = address.hasSubdomains && /^(?:\^|\/[\w/.-]*)?$/.test(address.rest);
    return {
      rules: [{ match: known, keepParams: names }],
      isExact: isExact && isPlain && !hasLimits,
      isOnEveryHost: false,
    };
  }

  const needed = neededNames(filter.pattern);
  if (names.includes(EVERY_NAME) && paths.includes("") && needed.length === 0) {
    // To keep everything everywhere would turn off the edition and the user's own rules as well.
    return {
      rules: known.length > 0 ? [{ match: known, keepParams: names }] : [],
      isExact: false,
      isOnEveryHost: false,
      withdraws: (host) => host === EVERY_HOST || sites.some((site) => mayCover(site, host)),
    };
  }
  const where: Tests = Object.fromEntries(needed.map((name) => [`?${name}`, ["*"]]));
  // The tested parameters stay too. Otherwise the exception would stop holding once they had gone.
  const rule = { match: matchOf([EVERY_HOST]), ...(needed.length > 0 && { where }), keepParams: [...names, ...needed] };
  return { rules: [rule], isExact: false, isOnEveryHost: true };
}
