// Chooses the rules that a quick body carries. The choice changes how fast a row is answered, and never the answer.
import type { Settings } from "../../src/normalize/settings.ts";
import { servesLinksToo } from "../../src/rules/edition.ts";
import { type EditionData, EVERY_HOST, type RuleGroup, type SiteRule } from "../../src/rules/language.ts";
import { listedName } from "../../src/rules/names.ts";
import { domainOf, domainsOf } from "../../src/rules/rulebook.ts";
import { groupsOf } from "../../src/rules/user-rules.ts";
import { DOMAIN, NAME, QUERY_DOMAIN } from "../bodies/omitted.ts";
import type { Carried, QuickData } from "../bodies/plans.ts";
import { mostThat } from "./most-that.ts";
import { type Item, omittedFilter } from "./omitted-filter.ts";
import { packText } from "./pack-text.ts";
import { queryDomainTest } from "./query-domains.ts";
import { type Kept, trimEdition, trimSettings, withGroups, withHintsMovedTo } from "./trim-rules.ts";

/** The trackers and the sites that links have most often. They get room first, in this order. */
const COMMONEST_NAMES = "fbclid gclid gad_source gad_campaignid gbraid msclkid srsltid".split(" ");
const COMMONEST_DOMAINS = `youtube.com reddit.com youtu.be x.com twitter.com github.com imgur.com nytimes.com
  wikipedia.org google.com medium.com facebook.com instagram.com linkedin.com tiktok.com amazon.com substack.com
  theguardian.com bbc.com bbc.co.uk arxiv.org`.split(/\s+/);

const asBothKinds = (domain: string): Item[] => [DOMAIN, QUERY_DOMAIN].map((kind) => [kind, domain]);

/** So many links meet these that the filter must not mistake them. The commonest come first. */
const EVERYDAY_ITEMS: Item[] = [
  ...["com", "org", "net"].flatMap(asBothKinds),
  ...["utm_source", "utm_medium", "utm_campaign", "id", "v"].map((name): Item => [NAME, name]),
  ...["co.uk", ...COMMONEST_DOMAINS.slice(0, 3).flatMap((domain) => [domain, `www.${domain}`])].flatMap(asBothKinds),
];

/** It is omitted, so a quick body declines a link that is moved there. */
const OMITTED_HOST = "omitted.invalid";

/** Few, since the rules are packed again for each choice that is tried. */
const PACKING_TRIES = 8;

/** The filter's bits for each item, best first. With 14 it mistakes about one text in 800, and with 4 one in seven. */
const DENSITIES = [14, 10, 7, 4];

/** The edition without the rules that this preset never applies, and the shortcuts, which a quick body lacks. */
function forPreset(edition: EditionData, { preset }: Settings): EditionData {
  const applies = (rule: SiteRule): boolean =>
    preset === "key" ? rule.for !== "link" : rule.for !== "key" || servesLinksToo(rule);
  const groups = edition.groups.map(({ hosts, rules }) => ({
    hosts,
    rules: rules.filter(applies).map(({ shortcut, ...rule }) => rule),
  }));
  return withGroups(
    edition,
    groups.filter(({ rules }) => rules.length > 0),
  );
}

/** A filter cannot stand for a wildcard, nor for the empty name. */
const canBeOmitted = (name: string): boolean => /^[^*]+$/.test(name);

function generalNames(groups: readonly RuleGroup[]): string[] {
  const general = groups.filter(({ hosts }) => hosts.includes(EVERY_HOST));
  return general.flatMap(({ rules }) => rules.flatMap(({ dropParams }) => dropParams ?? []));
}

function cheapestDomainsFirst(groups: readonly RuleGroup[]): string[] {
  const bytes = new Map<string, number>();
  for (const group of groups) {
    const size = JSON.stringify(group.rules).length;
    for (const domain of new Set(domainsOf([group]))) bytes.set(domain, (bytes.get(domain) ?? 0) + size);
  }
  return [...bytes].sort(([, a], [, b]) => a - b).map(([domain]) => domain);
}

/** All that can be left out, the most wanted first: what is common, then the user's own, then the edition's. */
function rankedItems(
  { groups }: EditionData,
  { sites = {}, rules = [], dropParams = [] }: Settings,
): { common: Item[]; rest: Item[] } {
  const own = groupsOf(rules);
  const listed = [...dropParams, ...generalNames(own), ...generalNames(groups)];
  const names = new Set(listed.map(listedName).filter(canBeOmitted));
  const domains = new Set([...Object.keys(sites), ...domainsOf(own), ...cheapestDomainsFirst(groups)]);
  const items = (someNames: string[], someDomains: string[]): Item[] => [
    ...someNames.map((name): Item => [NAME, name]),
    ...someDomains.map((domain): Item => [DOMAIN, domain]),
  ];
  const common = items(
    COMMONEST_NAMES.filter((it) => names.delete(it)),
    COMMONEST_DOMAINS.filter((it) => domains.delete(it)),
  );
  return { common, rest: items([...names], [...domains]) };
}

/** Undefined if not even the rules for every host fit. */
export function quickData(
  whole: EditionData,
  settings: Settings,
  fits: (data: QuickData) => boolean,
): QuickData | undefined {
  const edition = withHintsMovedTo(OMITTED_HOST, forPreset(whole, settings));
  const movesHints = edition.groups.some(({ rules }) => rules.some(({ to }) => to === OMITTED_HOST));
  const { common, rest } = rankedItems(edition, settings);
  const items = [...common, ...rest];
  const changesOnlyQueries = queryDomainTest(edition, settings);

  function dataWith(count: number, density: number): QuickData {
    const carried = new Set(items.slice(0, count).map(String));
    const kept: Kept = {
      host: (pattern) => pattern === EVERY_HOST || carried.has(String([DOMAIN, domainOf(pattern)])),
      name: (listed) => !canBeOmitted(listed) || carried.has(String([NAME, listedName(listed)])),
    };
    const rules: Carried = [trimEdition(edition, kept), trimSettings(settings, kept)];
    const omitted = items
      .slice(count)
      .map(([kind, text]): Item => [kind === DOMAIN && changesOnlyQueries(text) ? QUERY_DOMAIN : kind, text]);
    // An empty filter costs a row nothing.
    if (movesHints) omitted.push([DOMAIN, OMITTED_HOST]);
    return [packText(JSON.stringify(rules), { tries: PACKING_TRIES }), omittedFilter(omitted, density, EVERYDAY_ITEMS)];
  }

  // The best filter that leaves room for the commonest few, or else the smallest.
  const few = Math.min(common.length, COMMONEST_NAMES.length + 3);
  const density = DENSITIES.find((it) => fits(dataWith(few, it))) ?? Math.min(...DENSITIES);
  const count = mostThat(items.length, (count) => fits(dataWith(count, density)));
  return count < 0 ? undefined : dataWith(count, density);
}
