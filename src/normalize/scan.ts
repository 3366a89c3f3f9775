// The fast path. Most links are nearly clean, and one scan proves it: the parser would change nothing, and
// neither would the steps on the host and the path. A seeded test holds its results equal to the plain path's.
import { createUrl, type Url } from "../parse/url.ts";
import { finishParts } from "./pipeline.ts";
import type { Plan } from "./plan.ts";
import { MAX_LENGTH } from "./problems.ts";
import { siteAt } from "./sites.ts";
import { repairHtmlEscapes } from "./unwrap.ts";

/**
 * A lower-case scheme; a host of plain labels with one `www.` at most, which is neither an address nor local;
 * and path segments that are not empty, start with no dot, and hold only bytes in the key's own spelling.
 */
const CLEAN_START =
  /https?:\/\/(?:www\.)?(?!www\.)(?:[a-z\d_-]+\.)+(?!localhost)[a-z][a-z\d-]*(?:\/(?![./])[\w!$&-.:=@~]*(?:%(?:20|[89A-F][\dA-F])[\w!$&-.:=@~]*)*)*/y;
/** A query and a fragment in which the parser would escape nothing. */
const PARSED_END = /(?:\?[!$-&(-;=?-~]*)?(?:#[!#-;=?-_a-~]*)?$/y;

/** The result for `input`, as text if `allowsText` and no part needs work. Undefined if it needs the plain path. */
export function scan(input: unknown, generalPlan: Plan, allowsText = true): string | Url | undefined {
  if (typeof input !== "string") return;
  const { length } = input;
  CLEAN_START.lastIndex = 0;
  if (length > MAX_LENGTH || !CLEAN_START.test(input)) return;
  const pathEnd = CLEAN_START.lastIndex;
  const hostStart = input[4] === "s" ? 8 : 7;
  const afterWww = input.startsWith("www.", hostStart) ? hostStart + 4 : hostStart;
  const slash = input.indexOf("/", afterWww);
  const hostEnd = slash < 0 || slash > pathEnd ? pathEnd : slash;

  const plan = generalPlan.planAt?.(input, hostStart, hostEnd) ?? generalPlan;
  if (!plan.isScannable) return;
  const { stripScheme, stripWww, stripTrailingSlash } = plan.settings;
  const site = siteAt(input, afterWww, hostEnd);
  const keptHost = stripWww ? afterWww : hostStart;

  // With no query, fragment or site rule to apply, the result is a slice of the input.
  if (pathEnd === length && allowsText && !site && (stripScheme || !stripWww) && (stripTrailingSlash || slash > 0)) {
    return input.slice(stripScheme ? keptHost : 0, stripTrailingSlash && input[length - 1] === "/" ? -1 : length);
  }

  PARSED_END.lastIndex = pathEnd;
  if (pathEnd < length && !PARSED_END.test(input)) return;
  const hash = input.indexOf("#", pathEnd);
  const queryEnd = hash < 0 ? length : hash;
  const url = createUrl(
    hostStart === 8 ? "https" : "http",
    input.slice(keptHost, hostEnd),
    input.slice(hostEnd, pathEnd) || "/",
    pathEnd < queryEnd ? input.slice(pathEnd + 1, queryEnd) : null,
    hash < 0 ? null : input.slice(hash + 1),
  );
  if (site?.wrappers.some(([path]) => path.test(url.path))) return;
  if (!plan.isSafe) repairHtmlEscapes(url);
  return finishParts(url, plan, site, undefined) ? url : undefined;
}
