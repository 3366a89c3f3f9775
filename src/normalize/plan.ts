import { parse } from "../parse/parser.ts";
import type { Url } from "../parse/url.ts";
import { type HostTable, hostTable } from "./host-table.ts";
import { type NameList, userNames } from "./names.ts";
import type { Settings } from "./settings.ts";

/** Settings, and all that can be worked out from them before the first link. */
export interface Plan {
  settings: Settings;
  isKey: boolean;
  isSafe: boolean;
  /** False under the options that the fast path leaves to the plain one. */
  isScannable: boolean;
  /** Whether input without a scheme can take the fast path, which would not add one. */
  scansBareHosts: boolean;
  base: Url | null;
  keeps: NameList | undefined;
  drops: NameList | undefined;
  only: NameList | undefined;
  /** The plans of the user's `sites`. */
  planAt: HostTable<Plan> | undefined;
}

export function compile(settings: Settings): Plan {
  const { preset, base, sites, stripScheme } = settings;
  const isKey = preset === "key";
  return {
    settings,
    isKey,
    isSafe: preset === "safe",
    isScannable:
      !(settings.forceScheme || settings.lowercase || settings.stripIndex || settings.dropEmptyParams) &&
      (stripScheme || !(isKey || settings.stripWww)),
    scansBareHosts: stripScheme && !base && !!settings.defaultScheme,
    base: base ? parse(base) : null,
    keeps: userNames(settings.keepParams),
    drops: userNames(settings.dropParams),
    only: userNames(settings.onlyParams),
    planAt:
      sites &&
      hostTable(`.${Object.keys(sites).join(" .")}`, (pattern) =>
        compile({ ...settings, ...sites[pattern.replace(/^\./, "")], sites: undefined }),
      ),
  };
}
