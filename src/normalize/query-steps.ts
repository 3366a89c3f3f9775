// The steps on the query.
import { cut } from "../parse/parser.ts";
import type { Url } from "../parse/url.ts";
import { nameOf } from "./names.ts";
import { dropEverywhere, filterPairs, mapPairs } from "./pairs.ts";
import type { Plan } from "./plan.ts";
import { KEY_QUERY, lowerCase, respell, SAFE } from "./spelling.ts";
import type { Trace } from "./trace.ts";

interface Pair {
  name: string;
  text: string;
}

/** A query that a key writes as it is: with no odd byte, escape, empty pair or empty value. */
const TIDY_QUERY = /^(?:[\w!$'-;@~]+(?:=[\w!$'-;@~]+)?(?:&(?!$)|$))+$/;

/** Applies `dropParams`, `onlyParams` and `dropEmptyParams`. */
export const dropUserParams = (url: Url, { settings, keeps, only, drops }: Plan, trace: Trace): void => {
  if (drops) dropEverywhere(url, (name) => drops(name) && !keeps?.(name) && !only?.(name));
  // A fragment's pairs select content, so only a name that is listed to be dropped goes from there.
  if (only && url.query) url.query = filterPairs(url.query, (pair) => only(nameOf(pair)) || keeps?.(nameOf(pair)));
  trace?.("drop-params", url);
  if (settings.dropEmptyParams && url.query) {
    url.query = filterPairs(url.query, (pair) => cut(pair, "=")[1] || keeps?.(nameOf(pair)));
  }
  trace?.("empty-params", url);
};

const respellPair = (pair: string): string | null => {
  const [name, value] = cut(pair, "=");
  return value ? `${name}=${value.replace(/%3D/g, "=")}` : name || null;
};

const respellKeyQuery = (query: string): string | null =>
  TIDY_QUERY.test(query) ? query : mapPairs(respell(query, KEY_QUERY).replace(/%20/g, "+"), respellPair);

/** Sorts by name. Exact repeats go, unless some name has two values: then order and count may matter. */
const sortPairs = (query: string): string | null => {
  const pairs: Pair[] = [];
  // The built-in sort is slow to start, so a short query is sorted as its pairs arrive.
  const isShort = query.length < 300;
  mapPairs(query, (text) => {
    const [name] = cut(text, "=");
    let at = pairs.length;
    for (; isShort && at && (pairs[at - 1] as Pair).name > name; at--) pairs[at] = pairs[at - 1] as Pair;
    pairs[at] = { name, text };
    return text;
  });
  if (!isShort) pairs.sort((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));

  const hasTwoValues = pairs.some(({ name, text }, i) => name === pairs[i + 1]?.name && text !== pairs[i + 1]?.text);
  let sorted = "";
  let last = "";
  for (const { text } of pairs) {
    if (hasTwoValues || text !== last) sorted += sorted && text ? `&${text}` : text;
    last = text;
  }
  return sorted || null;
};

/** Gives the query its one spelling and order. */
export const tidyQuery = (url: Url, { settings, isKey, isSafe }: Plan, trace: Trace): void => {
  if (isKey) url.query = url.query ? respellKeyQuery(url.query) : null;
  if (isSafe && url.query) url.query = respell(url.query, SAFE);
  trace?.("escapes", url);
  if (settings.lowercase && url.query) url.query = lowerCase(url.query);
  trace?.("lowercase", url);
  if (settings.sortParams && url.query?.includes("&")) url.query = sortPairs(url.query);
  trace?.("sort-params", url);
};
