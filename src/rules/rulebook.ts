// Finds the rules of a host. The hosts are indexed, and a site is compiled, when a link first needs it, so that a large
// set starts quickly.
import { findParent, withoutWww } from "./hosts.ts";
import { EVERY_HOST, type RuleGroup, type SiteRule } from "./language.ts";
import { type Names, namesOf } from "./listed.ts";
import type { Vocabulary } from "./matcher.ts";
import { type CompiledRule, compileRule, gatherSite, type Site } from "./site.ts";

export interface Rulebook {
  /** The rules for every host, as a list and as a site. */
  generalRules: CompiledRule[];
  general: Site;
  /** One table of the names in these rules for every host, and in those of `other`. */
  generalNamesWith(other: Rulebook | undefined): Names | undefined;
  /** Takes a host without a trailing dot. */
  siteAt(host: string): Site;
}

/** A host or a parent domain that rules name. */
interface Entry {
  domain: string;
  /** The places of its groups in the list of all. */
  groups: number[];
  /** The sites that have been compiled, by the longest parent domain that also had rules. */
  sites?: Map<Entry | undefined, Site>;
}

type HostIndex = [hosts: Map<string, Entry>, parents: Map<string, Entry>];

export function domainOf(host: string): string {
  return host.replace(/^\*?\./, "");
}

function indexHosts(groups: readonly RuleGroup[]): HostIndex {
  const hosts = new Map<string, Entry>();
  const parents = new Map<string, Entry>();
  const file = (entries: Map<string, Entry>, domain: string, group: number): void => {
    if (!entries.get(domain)?.groups.push(group)) entries.set(domain, { domain, groups: [group] });
  };
  groups.forEach((group, at) => {
    for (const host of group.hosts) {
      const domain = domainOf(host);
      if (host[0] !== "*") file(hosts, domain, at);
      if (host !== domain) file(parents, domain, at);
    }
  });
  return [hosts, parents];
}

/** The domains that the groups name, for a `HostFilter`. */
export function domainsOf(groups: readonly Pick<RuleGroup, "hosts">[]): string[] {
  return groups.flatMap(({ hosts }) => hosts.filter((host) => host !== EVERY_HOST).map(domainOf));
}

/** `isWanted` leaves out the rules that the settings turn off. */
export function createRulebook(
  groups: readonly RuleGroup[],
  vocabulary: Vocabulary,
  isWanted: (rule: SiteRule, isGeneral: boolean) => boolean = () => true,
): Rulebook {
  const generalGroups = groups.flatMap(({ hosts }, at) => (hosts.includes(EVERY_HOST) ? at : []));
  const compiled = new Map<number, CompiledRule[]>();
  function rulesOf(places: number[]): CompiledRule[] {
    const inOrder = [...new Set(places)].sort((a, b) => a - b);
    for (const at of inOrder.filter((place) => !compiled.has(place))) {
      const { hosts, rules } = groups[at] as RuleGroup;
      const wanted = rules.filter((rule) => isWanted(rule, hosts.includes(EVERY_HOST)));
      compiled.set(
        at,
        wanted.map((rule) => compileRule(rule, vocabulary)),
      );
    }
    return inOrder.flatMap((at) => compiled.get(at) as CompiledRule[]);
  }
  const generalRules = rulesOf(generalGroups);
  const general = gatherSite(generalRules);

  function compileSite(host: Entry | undefined, parent: Entry | undefined, parents: Map<string, Entry>): Site {
    let own = host?.groups ?? [];
    for (let above = parent; above; above = findParent(parents, above.domain)) own = own.concat(above.groups);
    return gatherSite(rulesOf(own.concat(generalGroups)), rulesOf(own));
  }

  let index: HostIndex | undefined;
  function siteAt(name: string): Site {
    if (!name) return general;
    index ??= indexHosts(groups);
    const [hosts, parents] = index;
    const host = hosts.get(withoutWww(name));
    const parent = findParent(parents, name);
    const entry = host ?? parent;
    if (!entry) return general;
    entry.sites ??= new Map();
    let site = entry.sites.get(parent);
    if (!site) {
      site = compileSite(host, parent, parents);
      entry.sites.set(parent, site);
    }
    return site;
  }

  // Each plan of `sites` asks again, and so does each call with new options.
  const tables = new WeakMap<Site, Names | undefined>();
  function generalNamesWith(other: Rulebook | undefined): Names | undefined {
    const more = other?.generalRules ?? [];
    const key = other && more.length > 0 ? other.general : general;
    if (!tables.has(key)) tables.set(key, namesOf([...more, ...generalRules]));
    return tables.get(key);
  }

  return { generalRules, general, generalNamesWith, siteAt };
}
