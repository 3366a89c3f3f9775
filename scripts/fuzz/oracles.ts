// What must be true of every input. Each check gives a description of the fault, or undefined.
import { URL as StandardUrl } from "whatwg-url";
import { explain } from "../../src/explain.ts";
import { humanize } from "../../src/humanize.ts";
import { type ParsedUrl, type Preset, parseUrl, tryNormalizeUrl, urlParam } from "../../src/index.ts";
import { normalizeToParts } from "../../src/normalize/pipeline.ts";
import type { Plan } from "../../src/normalize/plan.ts";
import { keyPlan } from "../../src/normalize/plan-cache.ts";
import { run, toText } from "../../src/normalize/run.ts";

export type Fault = string | undefined;

const FIELDS = "href origin protocol username password host hostname port pathname search hash".split(" ");

export const PRESET_PLANS = {
  key: keyPlan({ preset: "key" }),
  link: keyPlan({ preset: "link" }),
  safe: keyPlan({ preset: "safe" }),
};

export function differ(what: string, got: unknown, expected: unknown): Fault {
  return got === expected ? undefined : `${what}: ${JSON.stringify(got)}, not ${JSON.stringify(expected)}`;
}

export function parserFault(input: string, base?: string): Fault {
  const ours = parseUrl(input, base);
  const theirs = (StandardUrl as unknown as typeof URL).parse(input, base);
  if (!ours || !theirs) return differ("parser", ours?.href, theirs?.href);
  const field = (FIELDS as (keyof ParsedUrl)[]).find((name) => ours[name] !== theirs[name]);
  return field && differ(`parser's ${field}`, ours[field], theirs[field]);
}

/** Holds under any options: the fast path equals the plain one, and the result is ASCII. */
export function planFault(input: string, plan: Plan): Fault {
  const result = run(input, plan);
  const isAscii = typeof result === "number" || /^[ -~]+$/.test(result);
  return differ("fast path", result, toText(normalizeToParts(input, plan))) ?? differ("is ASCII", isAscii, true);
}

/** Holds under a preset's defaults: a result is its own result. */
export function presetFault(input: string, preset: Preset): Fault {
  const plan = PRESET_PLANS[preset];
  const once = run(input, plan);
  return (
    planFault(input, plan) ?? (typeof once === "string" ? differ(`${preset} twice`, run(once, plan), once) : undefined)
  );
}

/** Holds on real links: cleaning a link first does not change its key. */
export function sameKeyFault(input: string): Fault {
  const key = tryNormalizeUrl(input);
  if (key === null) return;
  return (
    differ("key of link", tryNormalizeUrl(run(input, PRESET_PLANS.link)), key) ??
    differ("key of safe", tryNormalizeUrl(run(input, PRESET_PLANS.safe)), key)
  );
}

/** The steps lead from the input to the result, the display form is the same URL, and no look-up throws. */
export function companionFault(input: string, plan: Plan): Fault {
  urlParam(input, "id");
  const shown = humanize(input, PRESET_PLANS.link);
  const { safe } = PRESET_PLANS;
  const fault = typeof shown === "string" ? differ("display form", run(shown, safe), run(input, safe)) : undefined;
  const result = run(input, plan);
  if (fault || typeof result === "number") return fault;
  return differ("last step", explain(input, plan).steps.at(-1)?.after ?? input, result);
}
