// A rule that removes parameters. What cannot be said exactly is said for fewer links, or skipped.
import { EVERY_HOST, type Rule, type Tests } from "../../src/rules/language.ts";
import { type Address, isRegex, readAddress, splitAtQuery } from "./address.ts";
import type { Cause } from "./causes.ts";
import type { Filter } from "./filter.ts";
import { domainLimits, intersection, knownDomains, plainHost, withSubdomains } from "./hosts.ts";
import { decoded, EVERY_NAME, removalsOf } from "./parameters.ts";
import { unknownCondition } from "./requests.ts";

export interface Translation {
  rules: Rule[];
  isExact: boolean;
}

/** Where on a host a rule applies. The path "" is every path. */
interface Place {
  paths: string[];
  where?: Tests;
}

/** Well within what a `match` takes, even once it is escaped. */
export const MAX_PATH_LENGTH = 200;

/** Tests for `a=1&b=*`. The parameters may stand in any order. */
function testsOf(query: string): Tests | undefined {
  const isClosed = /[\^|]$/.test(query);
  const pieces = (isClosed ? query.slice(0, -1) : `${query}*`).replace(/\*+/g, "*").split("&");
  const tests: Record<string, string[]> = {};
  for (const piece of pieces.filter((it) => it !== "*")) {
    const [, name, value] = /^([^=*^|#?]+)=([^^|#]*)$/.exec(piece) ?? [];
    if (name === undefined || value === undefined || /%2a/i.test(piece) || `?${decoded(name)}` in tests)
      return undefined;
    tests[`?${decoded(name)}`] = [decoded(value.replaceAll("+", " "))];
  }
  return tests;
}

/** `isWhole` if the query comes next. Otherwise the pattern is the start of a path. */
function pathOf(written: string, isWhole: boolean): string | undefined {
  const slashed = written.replaceAll("^", "/").replace(/^(?=\*|$)/, "/");
  const path = (isWhole ? slashed : `${slashed}*`).replace(/\*+/g, "*");
  if (!/^\/[!-~]*$/.test(path) || /[|#]|\/:/.test(path) || path.length > MAX_PATH_LENGTH) return undefined;
  return path === "/*" ? "" : path;
}

function placeOf({ host, rest }: Address): Place | undefined {
  // With no host before it, a pattern such as `&ref=` or `ref=` is taken as a whole parameter.
  const isQueryAlone = host === undefined && /^[?&^]?[\w.-]+=/.test(rest);
  const [written, query] = isQueryAlone ? ["*", rest.replace(/^[?&^]/, "")] : splitAtQuery(rest);
  if (host === undefined && !/^(?:[/*]|$)/.test(written)) return undefined;
  const path = pathOf(written, query !== undefined);
  const where = query === undefined ? {} : testsOf(query);
  if (path === undefined || !where) return undefined;
  const atAnyDepth = host === undefined && path && !path.startsWith("/*") ? [`/*${path}`] : [];
  return { paths: [path, ...atAnyDepth], ...(Object.keys(where).length > 0 && { where }) };
}

export function translateRemoval(filter: Filter): Translation | Cause {
  const condition = unknownCondition(filter);
  if (condition) return condition;
  const { removals, isExact } = removalsOf(filter.modifiers.get("removeparam") ?? "");
  if (removals.length === 0) return "parameter";

  const address = readAddress(filter.pattern);
  const place = isRegex(filter.pattern) ? undefined : placeOf(address);
  const { required, excluded } = domainLimits(filter);
  const isSubdomainsOnly = !!address.host?.startsWith("*.");
  const named = [...(address.host === undefined ? [] : [[address.host.replace(/^\*\./, "")]]), ...required];
  const domainLists = named.map((list) => list.flatMap(knownDomains));
  if (!place || domainLists.some((list) => list.length === 0) || !excluded.every(plainHost)) return "address";
  const [own = [EVERY_HOST]] = domainLists;
  const domains = domainLists.reduce(intersection, own).filter((it) => address.hasSubdomains || own.includes(it));
  if (domains.length === 0) return "referrer";
  // The engine tries the conditions of `dropParams` only when it meets a name. `onlyParams` has none to wait for.
  const isOnSomeLinksAnywhere = domains.includes(EVERY_HOST) && address.rest !== "";
  if (isOnSomeLinksAnywhere && removals.some(({ onlyParams }) => onlyParams)) return "wholeQuery";

  const hosts = domains.flatMap((domain) => {
    if (isSubdomainsOnly && own.includes(domain)) return withSubdomains(domain).slice(1);
    return address.hasSubdomains ? withSubdomains(domain) : [domain];
  });
  const match = hosts.flatMap((host) => place.paths.map((path) => host + path));
  // Two tests on one parameter cannot both be said.
  const sayable = removals.filter(({ where }) => !Object.keys(where ?? {}).some((it) => place.where?.[it]));
  if (sayable.length === 0 || match.length === 0) return "address";
  const rules: Rule[] = sayable.map(({ where, ...action }) => ({
    match,
    ...((where || place.where) && { where: { ...place.where, ...where } }),
    ...action,
  }));

  // A rule cannot leave a host out, but another can keep its parameters there.
  const spared = intersection(excluded.flatMap(knownDomains), domains).flatMap(withSubdomains);
  const keepParams = sayable.flatMap(({ dropParams }) => dropParams ?? EVERY_NAME);
  if (spared.length > 0) rules.push({ match: spared, keepParams });
  const isAnchored = address.host !== undefined || address.rest === "";
  return {
    rules,
    isExact: isExact && isAnchored && sayable.length === removals.length && named.flat().every(plainHost),
  };
}
