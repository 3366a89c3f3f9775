// Gathers the rules of every list by host, so that a link costs one look-up.
import type { Hosts } from "../rules/hosts.ts";
import { HASHBANG_HOSTS, HOST_ALIASES, type HostAlias, PAGE_FORMS, type PageForm } from "../rules/same-pages.ts";
import { SITE_PARAMS } from "../rules/site-params.ts";
import { CLICK_WRAPPERS, KEY_ONLY_WRAPPERS, type Wrapper } from "../rules/wrappers.ts";
import { builtInNames, type NameList } from "./names.ts";

/** The built-in rules of one host. */
export interface Site {
  params?: { trackers: NameList; affiliate: NameList; keep: NameList; path: RegExp | undefined };
  clickWrappers: Wrapper[];
  keyOnlyWrappers: Wrapper[];
  pageForms: PageForm[];
  alias?: HostAlias;
  hasHashbang?: boolean;
}

/** No host in DNS is longer. Looking no further back keeps the search linear. */
const MAX_HOST_LENGTH = 253;

export function withoutTrailingDot(host: string): string {
  return host.endsWith(".") ? host.slice(0, -1) : host;
}

/** Drops `www.` for as long as what is left has a dot. */
export function withoutWww(host: string): string {
  let start = 0;
  while (host.startsWith("www.", start) && host.includes(".", start + 4)) start += 4;
  return host.slice(start);
}

/** What a map holds for `host`, or else for the longest `.suffix` of it. */
export function longestMatch<Value>(map: Map<string, Value>, host: string): Value | undefined {
  let found = map.get(host);
  for (let dot = host.indexOf(".", host.length - MAX_HOST_LENGTH); !found && dot >= 0; ) {
    found = map.get(host.slice(dot));
    dot = host.indexOf(".", dot + 1);
  }
  return found;
}

function buildIndex(): Map<string, Site> {
  const index = new Map<string, Site>();
  const add = (hosts: Hosts, update: (site: Site) => unknown): void => {
    // `.example.com` covers `example.com` too.
    for (const host of hosts.replace(/(^| )\.(\S+)/g, "$& $2").split(" ")) {
      const site = index.get(host) ?? {
        // A host with rules of its own keeps the trackers of the site that it is under.
        params: longestMatch(index, host)?.params,
        clickWrappers: [],
        keyOnlyWrappers: [],
        pageForms: [],
        alias: undefined,
        hasHashbang: false,
      };
      index.set(host, site);
      update(site);
    }
  };
  for (const { hosts, trackers, affiliate, keep, path } of SITE_PARAMS) {
    const params = {
      trackers: builtInNames(trackers),
      affiliate: builtInNames(affiliate),
      keep: builtInNames(keep),
      path,
    };
    add(hosts, (site) => (site.params = params));
  }
  for (const wrapper of CLICK_WRAPPERS) add(wrapper[0], (site) => site.clickWrappers.push(wrapper));
  for (const wrapper of KEY_ONLY_WRAPPERS) add(wrapper[0], (site) => site.keyOnlyWrappers.push(wrapper));
  for (const form of PAGE_FORMS) add(form[0], (site) => site.pageForms.push(form));
  for (const alias of HOST_ALIASES) add(alias[0], (site) => (site.alias = alias));
  add(HASHBANG_HOSTS, (site) => (site.hasHashbang = true));
  return index;
}

let index: Map<string, Site> | undefined;

export function findSite(host: string): Site | undefined {
  index ??= buildIndex();
  return longestMatch(index, withoutWww(withoutTrailingDot(host)));
}
