import type { Parse } from "../parse/parser.ts";
import { KEY_PATH, SAFE } from "../parse/spelling.ts";
import type { Url } from "../parse/url.ts";
import { shapeCompiler } from "../rules/conditions.ts";
import type { EditionRules } from "../rules/edition.ts";
import { type HostFilter, hostFilter } from "../rules/host-filter.ts";
import type { Names } from "../rules/listed.ts";
import type { Vocabulary } from "../rules/matcher.ts";
import { createRulebook, type Rulebook } from "../rules/rulebook.ts";
import { compileRule, gatherSite, type Site } from "../rules/site.ts";
import { groupsOf } from "../rules/user-rules.ts";
import type { Place } from "./place.ts";
import type { Settings } from "./settings.ts";

/** For a SQL function that carries only some of the rules, and gives up on a link that meets one of the others. */
export interface Watcher {
  /** The rules of this host are asked for. It stands in its link, or else it is all of `text`. */
  visiting(text: string, start: number, end: number): void;
  /** The lists of names to drop are asked about this one, in any letter case. */
  judging(name: string): void;
}

/** What the engine is handed, beside the settings. It holds neither itself. */
export interface Knowledge {
  edition: EditionRules;
  parse: Parse;
  watcher?: Watcher;
}

/** Settings, and all that can be worked out from them before the first link. */
export interface Plan extends Knowledge {
  settings: Settings;
  isKey: boolean;
  isSafe: boolean;
  base: Url | null;
  /** The edition's rules that these settings turn on. */
  builtIn: Rulebook;
  /** The option `rules`. */
  userRules: Rulebook | undefined;
  /** What the rules for every host list, both the edition's and the user's. */
  generalNames: Names | undefined;
  /** The options `dropParams`, `keepParams` and `onlyParams`, as a rule for every link. */
  lists: Site | undefined;
  /** The plans of the option `sites`, by domain. Each is made when a link first needs it. */
  sitePlans: Map<string, () => Plan> | undefined;
  /** Passes the hosts that the edition, `rules` or `sites` name. */
  isNamed: HostFilter;
  /** The places of some of those hosts, and that of all others. Each is found when a link first needs it. */
  places: Map<string, Place>;
  anywhere: Place | undefined;
  /** The fast path's first pattern, which is made for the first link too. */
  tidyStart: RegExp | undefined;
}

/** What the plans of `sites` have in common with the general one. */
type Shared = Knowledge & Pick<Plan, "base" | "userRules" | "sitePlans" | "isNamed">;

function userVocabulary({ preset }: Settings): Vocabulary {
  return { shape: shapeCompiler({}), spelling: preset === "key" ? KEY_PATH : SAFE, isUsers: true };
}

function listsOf(settings: Settings): Site | undefined {
  const { dropParams, keepParams, onlyParams } = settings;
  if (!(dropParams || keepParams || onlyParams)) return;
  const rules = [compileRule({ dropParams, keepParams, onlyParams }, userVocabulary(settings))];
  return gatherSite(rules, rules);
}

function planFor(settings: Settings, shared: Shared): Plan {
  const { edition, parse, watcher, base, userRules, sitePlans, isNamed } = shared;
  const { preset, siteRules } = settings;
  const isKey = preset === "key";
  const builtIn = edition.rulebook(isKey, siteRules);
  return {
    settings,
    edition,
    parse,
    watcher,
    isKey,
    isSafe: preset === "safe",
    base,
    builtIn,
    userRules,
    generalNames: builtIn.generalNamesWith(userRules),
    lists: listsOf(settings),
    sitePlans,
    isNamed,
    places: new Map(),
    anywhere: undefined,
    tidyStart: undefined,
  };
}

export function createPlan(settings: Settings, { edition, parse, watcher }: Knowledge): Plan {
  const groups = groupsOf(settings.rules ?? []);
  const sites = Object.entries(settings.sites ?? {});
  const named = [...groups, ...sites.map(([domain]) => ({ hosts: [domain] }))];
  const shared: Shared = {
    edition,
    parse,
    watcher,
    base: settings.base ? parse(settings.base) : null,
    userRules: groups.length > 0 ? createRulebook(groups, userVocabulary(settings)) : undefined,
    sitePlans: sites.length > 0 ? new Map() : undefined,
    // One filter for all, so that a host without rules costs one look.
    isNamed: named.length > 0 ? hostFilter([...edition.groups, ...named]) : edition.filter,
  };
  for (const [domain, options] of sites) {
    let plan: Plan | undefined;
    shared.sitePlans?.set(domain, () => (plan ??= planFor({ ...settings, ...options }, shared)));
  }
  return planFor(settings, shared);
}
