// The steps on the path.
import { resolveDotSegments } from "../parse/path.ts";
import { KEY_PATH, lowerCase, respell, SAFE } from "../parse/spelling.ts";
import type { Url } from "../parse/url.ts";
import { createJudge, isTracker } from "./judge.ts";
import type { Place } from "./place.ts";
import type { Plan } from "./plan.ts";
import type { Trace } from "./trace.ts";

/** The id ends where anything that could select content begins. */
const SESSION_ID = /;jsessionid=(?:(?!%3F)[^/;&])*/gi;
/** The two slashes after a colon belong to an embedded URL. */
const REPEATED_SLASHES = /(:\/\/|\/)\/*/g;

const INDEX_NAMES = ["index.html", "index.htm", "index.php"];

/** The steps that can reveal a wrapper or a same-page form. */
export function tidyPath(url: Url, place: Place, trace: Trace): void {
  const { settings, isKey, isSafe } = place.plan;
  if (isKey) url.path = respell(url.path, KEY_PATH);
  // Decoding a letter can turn the start of a file path into a drive.
  if (isSafe) url.path = resolveDotSegments(respell(url.path, SAFE), url.scheme === "file");
  trace?.("escapes", url);
  if (isKey && url.path.includes(";") && isTracker(createJudge(url, place), "jsessionid", false)) {
    url.path = resolveDotSegments(url.path.replace(SESSION_ID, ""));
  }
  trace?.("session-id", url);
  if (settings.collapseSlashes && url.path.includes("//")) url.path = url.path.replace(REPEATED_SLASHES, "$1");
  trace?.("slashes", url);
}

function withoutTrailingSlashes(path: string): string {
  let end = path.length;
  while (end > 0 && path[end - 1] === "/") end--;
  return end === path.length ? path : path.slice(0, end);
}

/** The steps that come after the same-page forms, whose ids have letter case. */
export function shortenPath(url: Url, { settings }: Plan, trace: Trace): void {
  const { lowercase, stripIndex, stripTrailingSlash } = settings;
  if (lowercase) url.path = lowerCase(url.path);
  trace?.("lowercase", url);
  // A URL without a host, such as `file:///`, needs its slash.
  const trims = stripTrailingSlash && !!url.host;
  if (trims) url.path = withoutTrailingSlashes(url.path);
  trace?.("trailing-slash", url);
  // Without its slash, the folder may be an index name in turn.
  while (stripIndex) {
    const name = url.path.slice(url.path.lastIndexOf("/") + 1);
    const names = stripIndex === true ? INDEX_NAMES : stripIndex;
    if (!name || !names.some((index) => (lowercase ? lowerCase(index) : index) === name)) break;
    const folder = url.path.slice(0, -name.length);
    url.path = trims ? withoutTrailingSlashes(folder) : folder;
  }
  trace?.("index", url);
}
