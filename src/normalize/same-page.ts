// Makes the forms of one page into one. Only keys do this.
import { parse } from "../parse/parser.ts";
import type { Url } from "../parse/url.ts";
import type { Page } from "../rules/same-pages.ts";
import { nameOf } from "./names.ts";
import { filterPairs, firstValue } from "./pairs.ts";
import type { Plan } from "./plan.ts";
import { type Site, withoutWww } from "./sites.ts";

export function renameHost(url: Url, { alias }: Site): void {
  if (!alias) return;
  const [, to, from] = alias;
  url.host = from ? withoutWww(url.host as string).replace(from, to) : to;
}

/** Turns `/#!/PATH` into `/PATH`. True if it did. */
export function followHashbang(url: Url, site: Site): boolean {
  if (!site.hasHashbang || url.path.length > 1 || !url.fragment?.startsWith("!/")) return false;
  const { path, query, fragment } = parse(`https://host${url.fragment.slice(1)}`) as Url;
  Object.assign(url, { path, query: url.query && query ? `${url.query}&${query}` : (query ?? url.query), fragment });
  return true;
}

function rewrite(url: Url, { host, path, param }: Page, id: string, { keeps }: Plan): void {
  const kept = keeps && url.query && filterPairs(url.query, (pair) => nameOf(pair) !== param && keeps(nameOf(pair)));
  url.host = host ?? withoutWww(url.host as string);
  url.path = param ? path : path + id;
  url.query = param ? `${kept ? `${kept}&` : ""}${param}=${id}` : kept || null;
  url.fragment = null;
}

/** If an id alone names the page, leaves nothing of the link but that and `keepParams`. True if it did. */
export function reduceToId(url: Url, site: Site, plan: Plan): boolean {
  for (const [, page, path, param] of site.forms) {
    const match = path.exec(url.path);
    const id = match && (param ? firstValue(url.query, param) : match[1]);
    if (id && page.id.test(id)) {
      rewrite(url, page, id, plan);
      return true;
    }
  }
  return false;
}
