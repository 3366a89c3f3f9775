import { orThrow } from "./errors.ts";
import { normalizeToParts } from "./normalize/pipeline.ts";
import type { Plan } from "./normalize/plan.ts";
import type { Problem } from "./normalize/problems.ts";
import { textOf, type UrlInput } from "./normalize/read.ts";
import { toText } from "./normalize/run.ts";
import type { Options } from "./normalize/settings.ts";
import type { StepName } from "./normalize/trace.ts";
import { serialize } from "./parse/url.ts";
import { keyPlan } from "./plan-cache.ts";

/** One step's change to a link. */
export interface Step {
  rule: StepName;
  /** Which of your own `rules` made the change, if any did: `rules[2] shop.example/search (its note)`. */
  by?: string;
  before: string;
  after: string;
}

/** How a link became its result. Each step starts where the one before it ended. */
export interface Explanation {
  input: string;
  output: string;
  steps: Step[];
}

/** The steps that change a link, up to its result or its problem. */
export function traceSteps(input: unknown, plan: Plan): { steps: Step[]; outcome: string | Problem } {
  const steps: Step[] = [];
  let before = textOf(input) ?? "";
  const outcome = normalizeToParts(input, plan, (rule, link, by) => {
    const after = typeof link === "string" ? link : serialize(link);
    if (after !== before) steps.push(by ? { rule, by, before, after } : { rule, before, after });
    before = after;
  });
  return { steps, outcome: toText(outcome) };
}

export function explain(input: unknown, plan: Plan): Explanation {
  const { steps, outcome } = traceSteps(input, plan);
  return { input: textOf(input) ?? "", output: orThrow(outcome), steps };
}

/**
 * The result of `normalizeUrl`, with each step that changed the link. Throws `UrlError`.
 *
 * @example
 * explainUrl("https://example.com/a?gclid=1").steps.map((step) => step.rule); // ["trackers", "scheme"]
 */
export function explainUrl(input: UrlInput, options?: Options): Explanation {
  return explain(input, keyPlan(options));
}
