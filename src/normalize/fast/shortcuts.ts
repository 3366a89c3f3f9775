// One link in five in a social feed is a video or a post, which an id alone names. An edition can give such a rule a
// shortcut: one pattern that finds the id in the commonest spelling, in a third of the time that the steps take.
import { cut } from "../../parse/parser.ts";
import type { Site } from "../../rules/site.ts";
import { type Place, placeAt } from "../place.ts";
import { inLetterCase, mayLoseIndex } from "./slices.ts";

interface Shortcut {
  /** Sticky. Its group is the id. */
  pattern: RegExp;
  /** The key, but for the id. */
  start: string;
  host: string;
}

const compiled = /* @__PURE__ */ new WeakMap<Site, Shortcut[]>();

function compileShortcuts({ site, plan }: Place): Shortcut[] {
  const shortcuts = site.forms.flatMap(({ source: { shortcut, to = "" } }) => {
    if (!shortcut) return [];
    // A numbered group matches much faster than a named one.
    const pattern = new RegExp(plan.edition.shape(shortcut).source.replace(/\(\?<\w+>/, "("), "y");
    return { pattern, start: cut(to, ":")[0], host: cut(to, "/")[0] };
  });
  compiled.set(site, shortcuts);
  return shortcuts;
}

/** Whether nothing that the user has set could add to a whole key. */
function leavesWholeKeys({ plan: { settings }, userSite }: Place): boolean {
  return settings.stripScheme && !(userSite || settings.keepParams || settings.onlyParams);
}

/** The key of a link whose path starts at `hostEnd`, if one of its site's shortcuts finds it. */
export function takeShortcut(input: string, hostEnd: number, place: Place): string | undefined {
  const { site, plan } = place;
  if (!site.moveIndex.hasShortcuts || !leavesWholeKeys(place)) return;
  for (const { pattern, start, host } of compiled.get(site) ?? compileShortcuts(place)) {
    pattern.lastIndex = hostEnd;
    const id = pattern.exec(input)?.[1];
    if (!id) continue;
    const end = plan.userRules || plan.sitePlans ? placeAt(host, plan) : place;
    // Under `sites`, an edition decides whose options hold after a move.
    if (!leavesWholeKeys(end) || end.plan !== plan || mayLoseIndex(start, plan.settings)) return;
    return inLetterCase(start + id, plan.settings);
  }
}
