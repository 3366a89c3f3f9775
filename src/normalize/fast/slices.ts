// The results of links that no rule can move. They are slices of the input as far as can be, since joining strings
// costs more than most steps do.
import { lowerCase } from "../../parse/spelling.ts";
import type { Url } from "../../parse/url.ts";
import type { MoveIndex } from "../../rules/move-index.ts";
import { holdsHint } from "../../rules/site.ts";
import { shortenPath } from "../path-steps.ts";
import type { Place } from "../place.ts";
import type { Plan } from "../plan.ts";
import type { Settings } from "../settings.ts";
import { repairHtmlEscapes } from "../unwrap.ts";
import { cutParts, type Layout } from "./layout.ts";

const SLASH = 0x2f;

/** False only if none of the site's own wrappers and forms can apply. */
function mayMove({ input, nameStart, hostEnd, pathEnd }: Layout, { starts, hints }: MoveIndex): boolean {
  if (!starts) return true;
  if (starts.length > 0 && hostEnd + 1 < pathEnd) {
    const initial = input.charCodeAt(hostEnd + 1);
    for (const start of starts) if (start.charCodeAt(1) === initial && input.startsWith(start, hostEnd)) return true;
  }
  for (const hint of hints) if (holdsHint(input, hint, nameStart, pathEnd)) return true;
  return false;
}

/** Whether the result of a link with a tidy start begins with the input's own text, up to the end of its host. */
export function keepsItsStart(layout: Layout, { plan, site, userSite }: Place): boolean {
  const { stripScheme, stripWww, forceScheme } = plan.settings;
  if (!stripScheme && (layout.hostStart === 0 || stripWww || forceScheme)) return false;
  return !userSite?.moves.length && !(site.isNamed && mayMove(layout, site.moveIndex));
}

export function resultStart({ hostStart, nameStart }: Layout, { stripScheme, stripWww }: Settings): number {
  return stripScheme ? (stripWww ? nameStart : hostStart) : 0;
}

/** The parts of the link as the steps on the query and the fragment see them. */
export function resultParts(layout: Layout, plan: Plan): Url {
  const url = cutParts(layout, "", Math.max(resultStart(layout, plan.settings), layout.hostStart));
  shortenPath(url, plan, undefined);
  if (!plan.isSafe) repairHtmlEscapes(url);
  return url;
}

/** False only if `stripIndex` leaves the path of the link in `text`. */
export function mayLoseIndex(text: string, { stripIndex, lowercase }: Settings): boolean {
  return !!stripIndex && (stripIndex !== true || lowercase || text.includes("index."));
}

/** Whether the steps leave a tidy path as it is, but for its last slash. */
export function leavesPath(text: string, settings: Settings): boolean {
  return !settings.lowercase && !mayLoseIndex(text, settings);
}

export function inLetterCase(text: string, { lowercase }: Settings): string {
  return lowercase ? lowerCase(text) : text;
}

/** The result up to the end of its path, but for `lowercase` and `stripIndex`. */
export function sliceHead(layout: Layout, settings: Settings): string {
  const { input, hostEnd, pathEnd } = layout;
  const start = resultStart(layout, settings);
  if (!settings.stripTrailingSlash)
    return hostEnd < pathEnd ? input.slice(start, pathEnd) : `${input.slice(start, pathEnd)}/`;
  return input.slice(start, input.charCodeAt(pathEnd - 1) === SLASH ? pathEnd - 1 : pathEnd);
}

/** The result for a link with neither a query nor a fragment. Undefined if it may lose its index name. */
export function sliceBare(layout: Layout, place: Place): string | undefined {
  const { settings } = place.plan;
  if (!(settings.lowercase || settings.stripIndex)) return sliceHead(layout, settings);
  return mayLoseIndex(layout.input, settings) ? undefined : inLetterCase(sliceHead(layout, settings), settings);
}

/** The result for a link that stays as it is from its path up to `end`, but for the path's last slash. */
export function sliceTo(end: number, layout: Layout, settings: Settings): string {
  const { input, hostEnd, pathEnd } = layout;
  const keepsPath = settings.stripTrailingSlash ? input.charCodeAt(pathEnd - 1) !== SLASH : hostEnd < pathEnd;
  if (keepsPath) return input.slice(resultStart(layout, settings), end);
  return sliceHead(layout, settings) + input.slice(pathEnd, end);
}
