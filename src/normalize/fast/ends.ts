// The query and the fragment of a link that no rule can move. They get only the steps that may have work to do.
import type { Url } from "../../parse/url.ts";
import { fragmentRuleFor } from "../fragment-steps.ts";
import { createJudge } from "../judge.ts";
import { shortenPath } from "../path-steps.ts";
import { cleanEnd } from "../pipeline.ts";
import type { Place } from "../place.ts";
import { MAX_LENGTH } from "../problems.ts";
import type { Settings } from "../settings.ts";
import { snapshot } from "../settled.ts";
import { repairHtmlEscapes } from "../unwrap.ts";
import { cutParts, type Layout } from "./layout.ts";
import { isQuietQuery } from "./quiet-query.ts";
import { leavesPath, resultStart, sliceHead, sliceTo } from "./slices.ts";

/** The parts of the link, with the host that its result has. */
function resultParts(layout: Layout, settings: Settings): Url {
  return cutParts(layout, "", Math.max(resultStart(layout, settings), layout.hostStart));
}

/** Where the result ends in the input, if the link has no fragment, or an anchor that simply goes or stays. */
function quietEnd(layout: Layout, place: Place): number | undefined {
  const { input, queryEnd, hasAnchor } = layout;
  if (!hasAnchor) return queryEnd === input.length ? queryEnd : undefined;
  const { settings, isKey } = place.plan;
  const hasRules =
    place.userSite?.fragmentRules.length || (settings.fragment === "routes" && place.site.fragmentRules.length);
  if (hasRules && fragmentRuleFor(createJudge(resultParts(layout, settings), place), true)) return;
  if (settings.fragment !== "keep") return queryEnd;
  return isKey ? undefined : input.length;
}

/** Applies the steps that are left for a link that no rule can move. Undefined if it needs more than those. */
function sliceAfterSteps(layout: Layout, place: Place): string | undefined {
  const { input, hostEnd, pathEnd, queryEnd } = layout;
  const { settings, isSafe } = place.plan;
  const url = resultParts(layout, settings);
  const { path, query, fragment } = url;
  shortenPath(url, place.plan, undefined);
  if (!isSafe) repairHtmlEscapes(url);
  if (!cleanEnd(url, place, snapshot(url), false, layout.hasPlainQuery)) return;
  if (url.fragment !== null && url.fragment !== fragment) return;

  const start = resultStart(layout, settings);
  const end = url.fragment === null ? queryEnd : input.length;
  if (url.query === query && url.path === path && hostEnd < pathEnd) return input.slice(start, end);
  let text = leavesPath(input, settings) ? sliceHead(layout, settings) : input.slice(start, hostEnd) + url.path;
  if (url.query !== null) text += `?${url.query}`;
  if (end > queryEnd) text += input.slice(queryEnd);
  return text.length > MAX_LENGTH ? undefined : text;
}

/** The result for a link with a tidy start that `keepsItsStart`. Undefined if it needs all the steps. */
export function sliceLink(layout: Layout, place: Place): string | undefined {
  const { settings } = place.plan;
  const isQuiet = layout.hasPlainQuery && leavesPath(layout.input, settings) && isQuietQuery(layout, place);
  const end = isQuiet && quietEnd(layout, place);
  return end ? sliceTo(end, layout, settings) : sliceAfterSteps(layout, place);
}
