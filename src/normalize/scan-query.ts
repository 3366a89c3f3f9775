import { cut } from "../parse/parser.ts";
import type { Judge } from "./pairs.ts";
import type { Plan } from "./plan.ts";
import { type Pair, respellKeyQuery } from "./query-steps.ts";

/** Sorting by insertion is quickest for a few pairs, and quadratic for many. */
const MAX_PAIRS = 40;

/** All the steps on a query that the scan found ordinary, in one pass. Undefined if it needs the plain path. */
export function scanQuery(query: string, plan: Plan, isTracker: Judge): string | undefined {
  const { settings, keeps, only, drops } = plan;
  const pairs: Pair[] = [];
  let kept = "";

  for (let start = 0; start < query.length; ) {
    const ampersand = query.indexOf("&", start);
    const end = ampersand < 0 ? query.length : ampersand;
    const pair = query.slice(start, end);
    // The only `;` of an ordinary query is that of `&amp;`.
    start = end + (end + 4 < query.length && query[end + 4] === ";" ? 5 : 1);

    const [name] = cut(pair, "=");
    const folded = name.toLowerCase();
    if (isTracker(folded) || ((only ? !only(folded) : drops?.(folded)) && !keeps?.(folded))) {
      // It may carry another parameter.
      if (pair.includes("%3F")) return;
      continue;
    }
    const text = plan.isKey ? (respellKeyQuery(pair) as string) : pair;
    // A lone pair has no order.
    if (!settings.sortParams || pair.length === query.length) {
      kept = kept ? `${kept}&${text}` : text;
      continue;
    }
    if (pairs.length > MAX_PAIRS) return;
    let at = pairs.length;
    for (; at > 0; at--) {
      const before = pairs[at - 1] as Pair;
      if (before.name < name) break;
      if (before.name === name) return;
      pairs[at] = before;
    }
    pairs[at] = { name, text };
  }

  for (const { text } of pairs) kept = kept ? `${kept}&${text}` : text;
  return kept;
}
