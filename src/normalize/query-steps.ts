// The steps on the query.
import { cut } from "../parse/parser.ts";
import type { Url } from "../parse/url.ts";
import { nameOf } from "./names.ts";
import { dropEverywhere, filterPairs } from "./pairs.ts";
import type { Plan } from "./plan.ts";
import { KEY_QUERY, lowerCase, respell, SAFE } from "./spelling.ts";
import type { Trace } from "./trace.ts";

/** Finds what a key might write another way: an odd byte, an escape, an empty pair or an empty value. */
const UNTIDY_QUERY = /[^\w.~!$'()*,:@/=;+&-]|[=&](?:&|$)|^&/;

/** Applies `dropParams`, `onlyParams` and `dropEmptyParams`. */
export function dropUserParams(url: Url, { settings, keeps, only, drops }: Plan, trace: Trace): void {
  if (drops) dropEverywhere(url, (name) => drops(name) && !keeps?.(name) && !only?.(name));
  // A fragment's pairs select content, so only a name that is listed to be dropped goes from there.
  if (only) url.query &&= filterPairs(url.query, (pair) => only(nameOf(pair)) || !!keeps?.(nameOf(pair)));
  trace?.("drop-params", url);
  if (settings.dropEmptyParams) {
    url.query &&= filterPairs(url.query, (pair) => !!(cut(pair, "=")[1] || keeps?.(nameOf(pair))));
    trace?.("empty-params", url);
  }
}

function respellPair(pair: string): string {
  const [name, value] = cut(pair, "=");
  return value ? `${name}=${value.replace(/%3D/g, "=")}` : name;
}

function respellKeyQuery(query: string): string {
  if (!UNTIDY_QUERY.test(query)) return query;
  return respell(query, KEY_QUERY).replace(/%20/g, "+").split("&").map(respellPair).filter(Boolean).join("&");
}

/** Sorts by name. Exact repeats go, unless some name has two values: then order and count may matter. */
export function sortPairs(query: string): string {
  const pairs = query
    .split("&")
    .filter(Boolean)
    .map((text) => ({ text, name: cut(text, "=")[0] }))
    .sort((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));
  const hasTwoValues = pairs.some(({ name, text }, i) => name === pairs[i + 1]?.name && text !== pairs[i + 1]?.text);
  return pairs
    .filter(({ text }, i) => hasTwoValues || text !== pairs[i + 1]?.text)
    .map(({ text }) => text)
    .join("&");
}

/** Gives the query its one spelling and order. */
export function tidyQuery(url: Url, { settings, isKey, isSafe }: Plan, trace: Trace): void {
  if (url.query === null) return;
  if (isKey) url.query = respellKeyQuery(url.query) || null;
  else if (isSafe) url.query = respell(url.query, SAFE);
  trace?.("escapes", url);
  if (settings.lowercase) {
    url.query &&= lowerCase(url.query);
    trace?.("lowercase", url);
  }
  if (settings.sortParams && url.query?.includes("&")) {
    url.query = sortPairs(url.query) || null;
    trace?.("sort-params", url);
  }
}
