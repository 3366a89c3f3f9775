// Whether a link needs another round of the steps. Repeating them until nothing changes would double the work for
// every link with a tracker, so each way in which a later step can uncover work for an earlier one is named here.
// The fuzzer holds the list complete: it checks that normalizing a result changes nothing.
import type { Url } from "../parse/url.ts";
import type { Judge } from "./judge.ts";
import type { Place } from "./place.ts";
import { wrapperOf } from "./unwrap.ts";

/** The link as it stood before the same-page forms. */
export type Before = Pick<Url, "host" | "path" | "query" | "fragment">;

export function snapshot({ host, path, query, fragment }: Url): Before {
  return { host, path, query, fragment };
}

/** A `;` or an escaped `?` can hide a pair, and an `&` at the end can join the fragment's `#38;`. */
const HIDES_A_DELIMITER = /;|%3F|&$/;

/** A tidied path may be a wrapper's, which must be read before its query is respelled; or spell `;jsessionid=`. */
export function pathMayRevealMore(url: Url, { site }: Place): boolean {
  return site.isNamed || url.path.includes(";");
}

/** A parameter that is gone may have barred a form. A respelled query may show a page's id or a wrapper's target. */
function queryMayRevealMore({ url, place, hasPlainQuery }: Judge): boolean {
  if (place.site.queryBarsForms) return true;
  if (!url.query) return false;
  return (
    (!hasPlainQuery && HIDES_A_DELIMITER.test(url.query)) ||
    (place.site.formsReadQuery && !url.port) ||
    wrapperOf(url, place) !== undefined
  );
}

/** Whether a rule that did not apply may do so once anything in the link has changed. */
export function rulesMayApplyNow({ place, hasDoubts }: Judge): boolean {
  const { userSite, plan } = place;
  return !!userSite?.moves.length || (hasDoubts && (plan.edition.mends.judgesAgain || !!userSite));
}

export function isSettled(judge: Judge, before: Before, isWhole: boolean): boolean {
  const { url } = judge;
  const hasNewQuery = url.query !== before.query;
  const hasNewFragment = url.fragment !== before.fragment;
  // What is left of a fragment may be a position, or no route any more.
  if (hasNewFragment && url.fragment) return false;
  // A user's rule may have kept something in a whole key because of a parameter that has gone.
  if (hasNewQuery && (isWhole ? judge.place.userSite : queryMayRevealMore(judge))) return false;
  if (!rulesMayApplyNow(judge)) return true;
  return !hasNewQuery && !hasNewFragment && url.path === before.path && url.host === before.host;
}
