// The hosts that a filter names, in its pattern or in `domain=`, `to=` and `denyallow=`.
import { isIP } from "node:net";
import { domainToASCII } from "node:url";
import { EVERY_HOST } from "../../src/rules/language.ts";
import { entriesOf, type Filter, isNegated } from "./filter.ts";

/** A `match` cannot say `amazon.*`, so such a name is written out under the suffixes that most shops have. */
const COMMON_SUFFIXES = "com net ca co.jp co.uk com.au com.br com.mx de es fr in it nl pl ru".split(" ");

/** As a link spells it. Undefined if this is no plain host. */
export function plainHost(text: string): string | undefined {
  const host = /^[^/\\?#:@%]+$/.test(text) ? domainToASCII(text) : "";
  return host.length <= 253 && /^[\w-]+(?:\.[\w-]+)*$/.test(host) ? host : undefined;
}

/** `amazon` for `amazon.*`. */
export const stemOf = (name: string): string | undefined =>
  name.endsWith(".*") ? plainHost(name.slice(0, -2)) : undefined;

/** The domains that are known to be among those of `name`: itself, some of `amazon.*`, and none of a regular expression. */
export function knownDomains(name: string): string[] {
  const stem = stemOf(name);
  const domains = stem ? COMMON_SUFFIXES.map((suffix) => `${stem}.${suffix}`) : [name];
  return domains.flatMap((domain) => plainHost(domain) ?? []);
}

/** Without `^` or `/` after it, `||shop.com` also covers `shop.com.au`. */
export function longerDomains(host: string): string[] {
  const stems = [...host.matchAll(/\./g)].map(({ index }) => host.slice(0, index));
  return stems.flatMap((stem) => knownDomains(`${stem}.*`)).filter((it) => it !== host && it.startsWith(host));
}

export const isWithin = (host: string, domain: string): boolean =>
  domain === EVERY_HOST || host === domain || host.endsWith(`.${domain}`);

/** The domains that lie within both lists. */
export function intersection(some: string[], others: string[]): string[] {
  return some.flatMap((one) =>
    others.flatMap((other) => (isWithin(one, other) ? one : isWithin(other, one) ? other : [])),
  );
}

/** The hosts of a `match` that cover a domain and its subdomains. */
export function withSubdomains(domain: string): string[] {
  return domain === EVERY_HOST || isIP(domain) ? [domain] : [domain, `*.${domain}`];
}

/** For a link that is opened, the page's domain and the request's are the same. */
export function domainLimits(filter: Filter): { required: string[][]; excluded: string[] } {
  const lists = ["domain", "to"].map((name) => entriesOf(filter, name));
  const negated = lists.flat().filter(isNegated);
  return {
    required: lists.map((list) => list.filter((entry) => !isNegated(entry))).filter((list) => list.length > 0),
    excluded: [...negated.map((entry) => entry.slice(1)), ...entriesOf(filter, "denyallow")],
  };
}
