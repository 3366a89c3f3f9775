// The user's `to` and `unwrap` rules, which come before all of the edition's.
import { resolveDotSegments } from "../parse/path.ts";
import { copyUrl, isHttp, type Url } from "../parse/url.ts";
import { destinationOf, matchOf } from "../rules/site.ts";
import { cleanAuthority } from "./host-steps.ts";
import { shortenPath, tidyPath } from "./path-steps.ts";
import type { Place } from "./place.ts";
import type { Trace } from "./trace.ts";
import { targetOf } from "./unwrap.ts";

/** A rule sees a link in one spelling. It gets a copy, since the edition's wrappers read the link as it came. */
function tidied(url: Url, place: Place): Url {
  const copy = copyUrl(url);
  cleanAuthority(copy, place.plan, undefined);
  tidyPath(copy, place, undefined);
  return copy;
}

/** The host and the path that a link would end with. A move that the steps would undo is no move. */
function settled(url: Url, place: Place): string {
  const copy = tidied(url, place);
  shortenPath(copy, place.plan, undefined);
  return copy.host + copy.path;
}

/** Where the first rule that changes the link sends it, if any rule does. */
export function followUserRules(url: Url, place: Place, trace: Trace): Url | undefined {
  const moves = place.userSite?.moves;
  if (!moves?.length || !isHttp(url.scheme)) return;
  const link = tidied(url, place);

  for (const rule of moves) {
    const captures = matchOf(rule, link);
    if (!captures) continue;
    const target = rule.unwrap && targetOf(link, rule, place.plan);
    if (target) {
      trace?.("unwrap", target, rule.label);
      return target;
    }
    const destination = destinationOf(rule, captures);
    if (!destination) continue;
    const { host = link.host, path = link.path } = destination;
    const moved = copyUrl(link);
    moved.host = host;
    moved.path = resolveDotSegments(path);
    if (settled(moved, place) === settled(link, place)) continue;
    // Credentials are for the host that they were written for.
    if (host !== link.host) moved.username = moved.password = "";
    trace?.("move", moved, rule.label);
    return moved;
  }
}
