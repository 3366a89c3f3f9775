// The fast path's work on what follows the path: the query and the fragment.
import { cut } from "../parse/parser.ts";
import type { Url } from "../parse/url.ts";
import { tidyFragment } from "./fragment-steps.ts";
import { dropFromFragment, type Judge } from "./pairs.ts";
import type { Plan } from "./plan.ts";
import { type Pair, respellKeyQuery } from "./query-steps.ts";
import { type Site, wrapperOf } from "./sites.ts";
import { trackerJudge } from "./trackers.ts";

/** Any pairs with plain names and no `;` or `?`, when the parser would escape nothing in them or in the fragment. */
const ORDINARY_END =
  /(?:\?(?:[\w!$()*,-:@~]+(?:=[!$%(-:=@-~]*)?(?:&(?:amp;)?(?=\w)|(?![^#])))+)?(?=$|#[!#-;=?-_a-~]*$)/y;

/** Sorting by insertion is quickest for a few pairs, and quadratic for many. */
const MAX_PAIRS = 40;

/** All the steps on an ordinary query, in one pass. Undefined if it needs the plain path. */
function scanQuery(query: string, plan: Plan, isTracker: Judge): string | undefined {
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

/**
 * What the result has after its path. A number says that it is the input's own text up to there, and undefined
 * that the link needs the plain path. `url` has the host and the path.
 */
export function scanEnd(
  input: string,
  pathEnd: number,
  url: Url,
  plan: Plan,
  site: Site | undefined,
): string | number | undefined {
  ORDINARY_END.lastIndex = pathEnd;
  if (plan.isSafe || !ORDINARY_END.test(input) || wrapperOf(url, site)) return;
  const queryEnd = ORDINARY_END.lastIndex;
  const query = input.slice(pathEnd + 1, queryEnd);
  const fragment = queryEnd < input.length ? input.slice(queryEnd + 1) : null;
  url.query = query;
  url.fragment = fragment;
  const isTracker = trackerJudge(url, plan, site);

  // A fragment may go, or stay as it is.
  tidyFragment(url, plan, undefined);
  if (url.fragment && (plan.drops || dropFromFragment(url.fragment, isTracker) !== fragment)) return;
  const end = url.fragment === null ? queryEnd : input.length;

  const kept = scanQuery(query, plan, isTracker);
  if (kept === query) return end;
  // Respelling may have revealed a page's id.
  if (kept === undefined || (plan.isKey && site?.forms.length && query.includes("%"))) return;
  return (kept && `?${kept}`) + input.slice(queryEnd, end);
}
