// Compiles options once, however often a caller passes them.

import { compile } from "./compile.ts";
import { resolveOptions } from "./normalize/options.ts";
import type { Plan } from "./normalize/plan.ts";
import type { Options, Preset } from "./normalize/settings.ts";

interface Entry {
  /** A copy of the options, to notice when their owner changes them. */
  copy: [name: string, value: unknown][];
  plan: Plan;
}

function isSameList(now: unknown, then: unknown): boolean {
  if (!Array.isArray(now) || !Array.isArray(then) || now.length !== then.length) return false;
  return then.every((item, at) => item === now[at]);
}

/** Lists of names are compared entry by entry. `sites` and `rules` can be large, so they are compared by identity. */
function isUnchanged(options: Options, { copy }: Entry): boolean {
  let i = 0;
  for (const name in options) {
    const known = copy[i++];
    if (known?.[0] !== name) return false;
    const now = options[name as keyof Options];
    if (now !== known[1] && (name === "rules" || !isSameList(now, known[1]))) return false;
  }
  return i === copy.length;
}

/** Makes a function from options to their plan, for callers whose default is `preset`. */
function planCache(preset: Preset): (options?: Options | null) => Plan {
  const entries = new WeakMap<object, Entry>();
  let defaults: Plan | undefined;
  // Most callers pass the same options for each link, and some write them afresh each time.
  let latest: Entry | undefined;

  function entryFor(options: Options): Entry {
    const known = entries.get(options);
    if (known && isUnchanged(options, known)) return known;
    const entry: Entry = {
      plan: compile(resolveOptions(options, preset)),
      copy: Object.entries(options).map(([name, it]) => [name, Array.isArray(it) && name !== "rules" ? [...it] : it]),
    };
    entries.set(options, entry);
    return entry;
  }

  return (options) => {
    if (options === undefined || options === null) {
      defaults ??= compile(resolveOptions({}, preset));
      return defaults;
    }
    if (!(latest && options.constructor === Object && isUnchanged(options, latest))) latest = entryFor(options);
    return latest.plan;
  };
}

export const keyPlan = /* @__PURE__ */ planCache("key");
export const linkPlan = /* @__PURE__ */ planCache("link");
