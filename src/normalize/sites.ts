// Gathers the rules of every list by host, so that a link costs one look-up.
import type { Url } from "../parse/url.ts";
import type { Hosts } from "../rules/hosts.ts";
import { HASHBANG_HOSTS, HOST_ALIASES, type HostAlias, PAGE_FORMS, type PageForm } from "../rules/same-pages.ts";
import { SITE_EXCEPTIONS, SITE_TRACKERS } from "../rules/site-params.ts";
import { CLICK_WRAPPERS, KEY_ONLY_WRAPPERS, type Wrapper } from "../rules/wrappers.ts";
import { type HostTable, hostTable } from "./host-table.ts";
import { builtInNames, type NameList } from "./names.ts";

/** The built-in rules of one host. */
export interface Site {
  names: NameList;
  affiliates: NameList;
  /** The paths on which its own trackers are dropped, if not all. */
  namesPath: RegExp | undefined;
  neededNames: NameList;
  wrappers: [paths: NameList, isKeyOnly: boolean, wrapper: Wrapper][];
  forms: PageForm[];
  alias: HostAlias | undefined;
  hasHashbang: boolean;
  /** Whether a rule could change a link that has no parameters. */
  rewrites: boolean;
}

const WRAPPERS = /* @__PURE__ */ CLICK_WRAPPERS.concat(KEY_ONLY_WRAPPERS);
const REWRITING_ROWS = /* @__PURE__ */ [WRAPPERS, PAGE_FORMS, HOST_ALIASES].flat();

export function withoutTrailingDot(host: string): string {
  return host.endsWith(".") ? host.slice(0, -1) : host;
}

/** Drops `www.` for as long as what is left has a dot, other than a trailing one. */
export function withoutWww(host: string): string {
  return host.startsWith("www.") ? host.replace(/^(?:www\.)+(?=[^.]*\..)/, "") : host;
}

function gatherSite(pattern: string): Site {
  const covers = ([hosts]: [Hosts, ...unknown[]]): boolean =>
    hosts.split(" ").some((host) => (host[0] === "." ? `.${pattern}`.endsWith(host) : host === pattern));
  const [, names, affiliateNames, namesPath] = SITE_TRACKERS.find(covers) ?? [];
  return {
    names: builtInNames(names),
    affiliates: builtInNames(affiliateNames),
    namesPath,
    neededNames: builtInNames(SITE_EXCEPTIONS.find(covers)?.[1]),
    wrappers: WRAPPERS.filter(covers).map((it) => [builtInNames(it[1]), KEY_ONLY_WRAPPERS.includes(it), it]),
    forms: PAGE_FORMS.filter(covers),
    alias: HOST_ALIASES.find(covers),
    hasHashbang: covers([HASHBANG_HOSTS]),
    rewrites: REWRITING_ROWS.some(covers),
  };
}

function allHosts(): Hosts {
  return [...new Set([...SITE_TRACKERS, ...SITE_EXCEPTIONS, ...REWRITING_ROWS].map((row) => row[0]))].join(" ");
}

/** Takes a host that has neither `www.` nor a trailing dot. */
export const siteAt: HostTable<Site> = /* @__PURE__ */ hostTable(/* @__PURE__ */ allHosts(), gatherSite);

export function findSite(host: string): Site | undefined {
  const name = withoutWww(withoutTrailingDot(host));
  return siteAt(name, 0, name.length);
}

export function hasPath({ path }: Url, paths: NameList): boolean {
  return paths(path[path.length - 1] === "/" ? path.slice(0, -1) : path);
}

/** The first of the site's wrappers whose path the link has. It may still carry no target. */
export function wrapperOf(url: Url, site: Site | undefined): Site["wrappers"][number] | undefined {
  return site?.wrappers.find(([paths]) => hasPath(url, paths));
}
