// A rule has a few examples, and may name a hundred hosts and paths. Moving the examples there puts each to the test.
import { parse } from "../../src/parse/parser.ts";
import { serialize } from "../../src/parse/url.ts";
import { EVERY_HOST } from "../../src/rules/language.ts";
import { type Captures, capture, pathPattern, type Slots, splitPattern } from "../../src/rules/path-pattern.ts";
import { domainOf } from "../../src/rules/rulebook.ts";
import type { Address } from "./pack.ts";

/** Stands where the example has nothing for a subdomain or a placeholder. */
const FILLER = "a";

/** What the first of the rule's paths that matches `path` has bound, by name. */
function boundIn(path: string, addresses: readonly Address[]): (name: string) => string {
  const slots: Slots = [];
  const captures: Captures = [];
  for (const written of addresses.flatMap((address) => address.path ?? [])) {
    const { expression, places } = pathPattern(written, slots, (text) => text);
    if (capture(expression, path, places, captures)) break;
  }
  return (name) => captures[slots.indexOf(name)] ?? FILLER;
}

function hostsFor({ host }: Address, written: string): string[] {
  if (host === EVERY_HOST) return [written];
  const subdomains = [written.split(".")[0], FILLER].map((label) => `${label}.${domainOf(host)}`);
  return [...(host[0] === "*" ? [] : [domainOf(host)]), ...(host === domainOf(host) ? [] : subdomains)];
}

/** The link as it might be written at `target`, which is one of its rule's `addresses`. */
export function movedTo(target: Address, link: string, addresses: readonly Address[]): string[] {
  const url = parse(link) ?? parse(`https://${link}`);
  if (!url?.host) return [];
  const bound = boundIn(url.path, addresses);
  const pieces = splitPattern(target.path ?? "").map((piece, at) => (at % 2 ? bound(piece) : piece));
  const path = pieces.join("") || url.path;
  return hostsFor(target, url.host).map((host) => serialize({ ...url, host, path }));
}
