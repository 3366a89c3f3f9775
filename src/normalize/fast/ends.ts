// The query and the fragment of a link that no rule can move. They get only the steps that may have work to do.
import { fragmentRuleFor } from "../fragment-steps.ts";
import { createJudge } from "../judge.ts";
import { cleanEnd } from "../pipeline.ts";
import type { Place } from "../place.ts";
import { MAX_LENGTH } from "../problems.ts";
import { snapshot } from "../settled.ts";
import { repairHtmlEscapes } from "../unwrap.ts";
import type { Layout } from "./layout.ts";
import { slicePlainQuery } from "./plain-query.ts";
import { leavesPath, resultParts, resultStart, sliceHead } from "./slices.ts";

/** Where the result ends in the input, if the link has no fragment, or an anchor that simply goes or stays. */
function quietEnd(layout: Layout, place: Place): number | undefined {
  const { input, queryEnd, hasAnchor } = layout;
  if (!hasAnchor) return queryEnd === input.length ? queryEnd : undefined;
  const { settings, isKey } = place.plan;
  const hasRules =
    place.userSite?.fragmentRules.length || (settings.fragment === "routes" && place.site.fragmentRules.length);
  if (hasRules && fragmentRuleFor(createJudge(resultParts(layout, place.plan), place), true)) return;
  if (settings.fragment !== "keep") return queryEnd;
  return isKey ? undefined : input.length;
}

/** Applies the steps that are left for a link that no rule can move. Undefined if two rounds do not settle it. */
function sliceAfterSteps(layout: Layout, place: Place): string | undefined {
  const { input, hostEnd, hasPlainQuery } = layout;
  const { settings, isSafe } = place.plan;
  const url = resultParts(layout, place.plan);
  const keepsPath = leavesPath(input, settings);
  if (!cleanEnd(url, place, snapshot(url), false, hasPlainQuery)) {
    // A rule may move the path that the first round has written.
    if (!keepsPath) return;
    if (!isSafe) repairHtmlEscapes(url);
    if (!cleanEnd(url, place, snapshot(url), false, hasPlainQuery)) return;
  }

  let text = keepsPath ? sliceHead(layout, settings) : input.slice(resultStart(layout, settings), hostEnd) + url.path;
  if (url.query !== null) text += `?${url.query}`;
  if (url.fragment !== null) text += `#${url.fragment}`;
  return text.length > MAX_LENGTH ? undefined : text;
}

/** Whether the settings change a plain query only by its trackers and its order. */
function hasUsualSteps({ input }: Layout, { plan, userSite }: Place): boolean {
  return (
    leavesPath(input, plan.settings) && !(plan.watcher || plan.lists?.onlyRules.length || userSite?.onlyRules.length)
  );
}

/** The result for a link with a tidy start that `keepsItsStart`. Undefined if it needs all the steps. */
export function sliceLink(layout: Layout, place: Place): string | undefined {
  const end = layout.hasPlainQuery && hasUsualSteps(layout, place) && quietEnd(layout, place);
  return (end && slicePlainQuery(end, layout, place)) || sliceAfterSteps(layout, place);
}
