// Keeping wins, so a list's exception also holds against what the user has chosen to drop.
import type { Options } from "../../src/normalize/settings.ts";
import { EVERY_HOST, type Rule } from "../../src/rules/language.ts";
import { anyOf } from "../../src/rules/wildcards.ts";
import { intersection } from "./hosts.ts";
import { isImported } from "./list-notes.ts";

const domainsOf = ({ match }: Rule): string[] =>
  [match].flat().map((pattern) => pattern.toLowerCase().replace(/^(?:\*|www)\.|\/.*/g, ""));

const overlap = (one: string, other: string): boolean =>
  anyOf([one.toLowerCase()])(other.toLowerCase()) || anyOf([other.toLowerCase()])(one.toLowerCase());

/** The names in the user's own `dropParams` that the imported rules may keep on some links. */
export function overruledNames({ dropParams, sites = {}, rules = [] }: Options, imported: Rule[]): string[] {
  const own: Rule[] = [
    { match: EVERY_HOST, dropParams },
    ...Object.entries(sites).map(([match, site]) => ({ match, dropParams: site.dropParams })),
    ...rules.filter((rule) => !isImported(rule)),
  ];
  const exceptions = imported.filter(({ keepParams }) => keepParams);
  const names = own.flatMap((rule) => {
    const kept = exceptions
      .filter((exception) => rule.dropParams && intersection(domainsOf(rule), domainsOf(exception)).length > 0)
      .flatMap(({ keepParams = [] }) => keepParams);
    return rule.dropParams?.filter((name) => kept.some((other) => overlap(name, other))) ?? [];
  });
  return [...new Set(names)];
}
