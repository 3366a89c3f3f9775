// The steps on the query.
import { cut } from "../parse/parser.ts";
import type { Url } from "../parse/url.ts";
import { nameOf } from "./names.ts";
import { dropEverywhere, filterPairs, mapPairs } from "./pairs.ts";
import type { Plan } from "./plan.ts";
import { KEY_QUERY, lowerCase, respell, SAFE } from "./spelling.ts";
import type { Trace } from "./trace.ts";

/** Finds what a key might write another way: an odd byte, an escape, an empty pair or an empty value. */
const UNTIDY_QUERY = /[^\w.~!$'()*,:@/=;+&-]|[=&](?:&|$)|^&/;

/** Applies `dropParams`, `onlyParams` and `dropEmptyParams`. */
export function dropUserParams(url: Url, { settings, keeps, only, drops }: Plan, trace: Trace): void {
  if (drops) dropEverywhere(url, (name) => drops(name) && !keeps?.(name) && !only?.(name));
  // A fragment's pairs select content, so only a name that is listed to be dropped goes from there.
  if (only && url.query) url.query = filterPairs(url.query, (pair) => only(nameOf(pair)) || keeps?.(nameOf(pair)));
  trace?.("drop-params", url);
  if (settings.dropEmptyParams && url.query) {
    url.query = filterPairs(url.query, (pair) => cut(pair, "=")[1] || keeps?.(nameOf(pair)));
  }
  trace?.("empty-params", url);
}

function respellPair(pair: string): string | null {
  const [name, value] = cut(pair, "=");
  return value ? `${name}=${value.replace(/%3D/g, "=")}` : name || null;
}

function respellKeyQuery(query: string): string | null {
  return UNTIDY_QUERY.test(query) ? mapPairs(respell(query, KEY_QUERY).replace(/%20/g, "+"), respellPair) : query;
}

/** Sorts by name. Exact repeats go, unless some name has two values: then order and count may matter. */
function sortPairs(query: string): string | null {
  const pairs: { name: string; text: string }[] = [];
  let isSorted = true;
  let previous = "";
  mapPairs(query, (text) => {
    const [name] = cut(text, "=");
    if (name <= previous) isSorted = false;
    if (text) pairs.push({ name, text });
    previous = name;
    return null;
  });
  if (isSorted) return query;

  pairs.sort((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));
  let all = "";
  let distinct = "";
  let hasTwoValues = false;
  let last: (typeof pairs)[number] | undefined;
  for (const pair of pairs) {
    all += `&${pair.text}`;
    if (pair.text !== last?.text) {
      distinct += `&${pair.text}`;
      if (pair.name === last?.name) hasTwoValues = true;
    }
    last = pair;
  }
  return (hasTwoValues ? all : distinct).slice(1) || null;
}

/** Gives the query its one spelling and order. */
export function tidyQuery(url: Url, { settings, isKey, isSafe }: Plan, trace: Trace): void {
  if (isKey) url.query = url.query ? respellKeyQuery(url.query) : null;
  if (isSafe && url.query) url.query = respell(url.query, SAFE);
  trace?.("escapes", url);
  if (settings.lowercase && url.query) url.query = lowerCase(url.query);
  trace?.("lowercase", url);
  if (settings.sortParams && url.query?.includes("&")) url.query = sortPairs(url.query);
  trace?.("sort-params", url);
}
