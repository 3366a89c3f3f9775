import { parse } from "../parse/parser.ts";
import type { Url } from "../parse/url.ts";
import { type NameList, userNames } from "./names.ts";
import type { Settings } from "./settings.ts";
import { longestMatch, withoutTrailingDot } from "./sites.ts";

/** Settings, and all that can be worked out from them before the first link. */
export interface Plan {
  settings: Settings;
  isKey: boolean;
  isSafe: boolean;
  base: Url | null;
  keeps: NameList | undefined;
  drops: NameList | undefined;
  only: NameList | undefined;
  indexNames: Set<string> | undefined;
  /** The plans of the user's `sites`, by `host` and by `.host`. */
  sitePlans: Map<string, Plan> | undefined;
}

export function compile(settings: Settings): Plan {
  const { preset, base, stripIndex, sites } = settings;
  const plan: Plan = {
    settings,
    isKey: preset === "key",
    isSafe: preset === "safe",
    base: base ? parse(base) : null,
    keeps: userNames(settings.keepParams),
    drops: userNames(settings.dropParams),
    only: userNames(settings.onlyParams),
    indexNames: stripIndex
      ? new Set(stripIndex === true ? ["index.html", "index.htm", "index.php"] : stripIndex)
      : undefined,
    sitePlans: sites && new Map(),
  };
  for (const [host, options] of Object.entries(sites ?? {})) {
    const sitePlan = compile({ ...settings, ...options, sites: undefined });
    plan.sitePlans?.set(host, sitePlan).set(`.${host}`, sitePlan);
  }
  return plan;
}

/** The plan of the longest entry in `sites` that covers `host`, or else `plan` itself. */
export function planForHost(plan: Plan, host: string): Plan {
  return (plan.sitePlans && longestMatch(plan.sitePlans, withoutTrailingDot(host))) ?? plan;
}
