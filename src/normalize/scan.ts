// The fast path. Most links are nearly clean, and one scan proves it: the parser would change nothing, and
// neither would the steps on the host and the path. A seeded test holds its results equal to the plain path's.
import { createUrl, type Url } from "../parse/url.ts";
import { finishParts } from "./pipeline.ts";
import type { Plan } from "./plan.ts";
import { MAX_LENGTH } from "./problems.ts";
import { wholeKey } from "./same-page.ts";
import { siteAt, wrapperOf } from "./sites.ts";
import { repairHtmlEscapes } from "./unwrap.ts";

/**
 * A lower-case scheme; a host of plain labels with one `www.` at most, which is neither an address nor local;
 * and path segments that are not empty, start with no dot, and hold only bytes in the key's own spelling.
 */
const CLEAN_START =
  /https?:\/\/(?:www\.)?(?!www\.)(?:[a-z\d_-]+\.)+(?!localhost)[a-z][a-z\d-]*(?:\/(?![./])[\w!$&-.:=@~]*(?:%(?:20|[89A-F][\dA-F])[\w!$&-.:=@~]*)*)*/y;
/** A query, if any, in which the parser would escape nothing, when only such a fragment follows it. */
const PARSED_END = /(?:\?[!$-&(-;=?-~]*)?(?=$|#[!#-;=?-_a-~]*$)/y;

/** The result for `input`, as text if `allowsText` and no part needs work. Undefined if it needs the plain path. */
export const scan = (input: unknown, generalPlan: Plan, allowsText = true): string | Url | undefined => {
  if (typeof input !== "string" || input.length > MAX_LENGTH) return;
  const { length } = input;
  CLEAN_START.lastIndex = 0;
  if (!CLEAN_START.test(input)) return;
  const pathEnd = CLEAN_START.lastIndex;
  let queryEnd = pathEnd;
  if (pathEnd < length) {
    PARSED_END.lastIndex = pathEnd;
    if (!PARSED_END.test(input)) return;
    queryEnd = PARSED_END.lastIndex;
  }

  const hostStart = input[4] === "s" ? 8 : 7;
  const afterWww = input[hostStart + 3] === "." && input.startsWith("www", hostStart) ? hostStart + 4 : hostStart;
  const slash = input.indexOf("/", afterWww);
  const hostEnd = slash < 0 || slash > pathEnd ? pathEnd : slash;
  const plan = generalPlan.planAt?.(input, hostStart, hostEnd) ?? generalPlan;
  if (!plan.isScannable) return;
  const { stripScheme, stripWww, stripTrailingSlash, siteRules } = plan.settings;
  const site = siteAt(input, afterWww, hostEnd);
  const keptHost = stripWww ? afterWww : hostStart;

  // With no query, fragment or site rule to apply, the result is a slice of the input.
  if (
    allowsText &&
    pathEnd === length &&
    !site?.rewrites &&
    (stripScheme || !stripWww) &&
    (stripTrailingSlash || slash > 0)
  ) {
    return input.slice(stripScheme ? keptHost : 0, stripTrailingSlash && input[length - 1] === "/" ? -1 : length);
  }
  const host = input.slice(keptHost, hostEnd);
  const key =
    allowsText && site && plan.isKey && siteRules && stripScheme && !plan.keeps && wholeKey(input, hostEnd, site, host);
  if (key) return key;

  const query = pathEnd < queryEnd ? input.slice(pathEnd + 1, queryEnd) : null;
  const fragment = queryEnd < length ? input.slice(queryEnd + 1) : null;
  const url = createUrl(
    hostStart === 8 ? "https" : "http",
    host,
    input.slice(hostEnd, pathEnd) || "/",
    query,
    fragment,
  );
  if (wrapperOf(url, site)) return;
  if (!plan.isSafe) repairHtmlEscapes(url);
  if (!finishParts(url, plan, site, undefined)) return;
  // Most links come through whole, and need not be put together again.
  const isSame = url.query === query && url.fragment === fragment && hostEnd < pathEnd;
  return allowsText && isSame && !(plan.isKey || stripScheme || stripWww || stripTrailingSlash) ? input : url;
};
