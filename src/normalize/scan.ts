// The fast path. Most links are nearly clean, and one scan proves it: the parser would change nothing, and the
// result is a slice of the input, or a few. A seeded test holds its results equal to the plain path's.
import { createUrl } from "../parse/url.ts";
import { tidyFragment } from "./fragment-steps.ts";
import { dropFromFragment } from "./pairs.ts";
import type { Plan } from "./plan.ts";
import { MAX_LENGTH } from "./problems.ts";
import { wholeKey } from "./same-page.ts";
import { scanQuery } from "./scan-query.ts";
import { siteAt, wrapperOf } from "./sites.ts";
import { trackerJudge } from "./trackers.ts";

/**
 * Perhaps a lower-case scheme; a host of plain labels with one `www.` at most, which is not local; and path
 * segments that are not empty, start with no dot, and hold only bytes in the key's own spelling.
 */
const CLEAN_START =
  /(?:https?:\/\/)?(?:www\.)?(?!www\.)[a-z\d_-]+(?:\.(?!0x|localhost)[a-z\d_-]+)+(?:\/(?![./])[\w!$&-.:=@~]*(?:%(?:20|[89A-F][\dA-F])[\w!$&-.:=@~]*)*)*(?![^?#])/y;

/** Any pairs with plain names and no `;` or `?`, when the parser would escape nothing in them or in the fragment. */
const ORDINARY_END =
  /(?:\?(?:[\w!$()*,-:@~]+(?:=[!$%(-:=@-~]*)?(?:&(?:amp;)?(?=\w)|(?![^#])))+)?(?=$|#[!#-;=?-_a-~]*$)/y;

/** The result for `input`, or undefined if it needs the plain path. */
export function scan(input: unknown, generalPlan: Plan): string | undefined {
  CLEAN_START.lastIndex = 0;
  if (typeof input !== "string" || input.length >= MAX_LENGTH || !CLEAN_START.test(input)) return;
  const { length } = input;
  const pathEnd = CLEAN_START.lastIndex;
  const hostStart = pathEnd < 9 ? 0 : input.startsWith("://", 4) ? 7 : input.startsWith("://", 5) ? 8 : 0;
  const afterWww = input[hostStart + 3] === "." && input.startsWith("www", hostStart) ? hostStart + 4 : hostStart;
  const slash = input.indexOf("/", afterWww);
  const hostEnd = slash < 0 || slash > pathEnd ? pathEnd : slash;

  const plan = generalPlan.planAt?.(input, hostStart, hostEnd) ?? generalPlan;
  const { settings } = plan;
  // A host that ends in a digit may be an address.
  if (!plan.isScannable || !(hostStart || plan.scansBareHosts) || input.charCodeAt(hostEnd - 1) <= 0x39) return;
  const site = siteAt(input, afterWww, hostEnd);
  const start = settings.stripScheme ? (settings.stripWww ? afterWww : hostStart) : 0;
  const end = settings.stripTrailingSlash && input[pathEnd - 1] === "/" ? pathEnd - 1 : pathEnd;
  const lacksSlash = hostEnd === pathEnd && !settings.stripTrailingSlash;
  if (pathEnd === length && !site?.rewrites) return lacksSlash ? `${input.slice(start)}/` : input.slice(start, end);

  const host = input.slice(afterWww, hostEnd);
  if (site && plan.isKey && settings.siteRules) {
    const key = wholeKey(input, hostEnd, site, host);
    if (key || site.alias) return plan.keeps ? undefined : key;
  }

  ORDINARY_END.lastIndex = pathEnd;
  if (plan.isSafe || !ORDINARY_END.test(input)) return;
  const queryEnd = ORDINARY_END.lastIndex;
  const query = input.slice(pathEnd + 1, queryEnd);
  const fragment = queryEnd < length ? input.slice(queryEnd + 1) : null;
  const url = createUrl("", host, input.slice(hostEnd, pathEnd), query, fragment);
  if (wrapperOf(url, site)) return;
  const isTracker = trackerJudge(url, plan, site);

  // A fragment may go, or stay as it is.
  tidyFragment(url, plan, undefined);
  if (url.fragment && (plan.drops || dropFromFragment(url.fragment, isTracker) !== fragment)) return;
  const keptEnd = url.fragment === null ? queryEnd : length;

  const kept = scanQuery(query, plan, isTracker);
  // A link that came through whole need not be put together again.
  if (kept === query && end === pathEnd && !lacksSlash) return input.slice(start, keptEnd);
  // Respelling may have revealed a page's id.
  if (kept === undefined || (plan.isKey && site?.forms.length)) return;
  return `${input.slice(start, end)}${lacksSlash ? "/" : ""}${kept && `?${kept}`}${input.slice(queryEnd, keptEnd)}`;
}
