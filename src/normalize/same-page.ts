// Makes the forms of one page into one. Only keys do this.
import { parse } from "../parse/parser.ts";
import type { Url } from "../parse/url.ts";
import { NOT_IDS } from "../rules/same-pages.ts";
import { nameOf } from "./names.ts";
import { filterPairs } from "./pairs.ts";
import type { Plan } from "./plan.ts";
import { type Site, withoutWww } from "./sites.ts";

/** The whole key of a page that an id alone names, or undefined. The link's path stands in `text` from `start`. */
export function wholeKey(text: string, start: number, site: Site, host: string): string | undefined {
  for (const [, form, key] of site.forms) {
    form.lastIndex = start;
    const id = form.exec(text)?.[1];
    if (id && !NOT_IDS.includes(id)) return (key[0] === "/" ? withoutWww(host) + key : key) + id;
  }
}

/** Moves `url` to `place`, a host with a path, and adds `params` to the query that it has. */
function moveTo(url: Url, place: string, params: string | null | undefined): void {
  const { host, path, query, fragment } = parse(`http://${place}`) as Url;
  Object.assign(url, { host, path, query: params && query ? `${query}&${params}` : query || params || null, fragment });
}

/** Turns `/#!/PATH` into `/PATH`. True if it did. */
export function followHashbang(url: Url, site: Site): boolean {
  if (!site.hasHashbang || url.path.length > 1 || !url.fragment?.startsWith("!/")) return false;
  moveTo(url, url.host + url.fragment.slice(1), url.query);
  return true;
}

/** Gives a page its one host. If an id names it, leaves nothing else but `keepParams`, and returns true. */
export function toSamePage(url: Url, site: Site, { keeps }: Plan): boolean {
  const { query } = url;
  const host = url.host as string;
  const key = wholeKey(`${url.path}?${query ?? ""}`, 0, site, host);
  if (key) {
    // The key may have the id in a parameter already.
    const isKept = (pair: string): unknown => keeps?.(nameOf(pair)) && !key.includes(`?${nameOf(pair)}=`);
    moveTo(url, key, query && filterPairs(query, isKept));
  } else if (site.alias) {
    const [, to, from = /.+/] = site.alias;
    url.host = withoutWww(host).replace(from, to);
  }
  return !!key;
}
