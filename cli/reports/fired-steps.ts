import { normalizeToParts } from "../../src/normalize/pipeline.ts";
import type { Plan } from "../../src/normalize/plan.ts";
import type { StepName } from "../../src/normalize/trace.ts";
import { copyUrl, serialize, type Url } from "../../src/parse/url.ts";

const isSame = (a: Url, b: Url): boolean =>
  a.query === b.query &&
  a.path === b.path &&
  a.host === b.host &&
  a.scheme === b.scheme &&
  a.fragment === b.fragment &&
  a.port === b.port &&
  a.username === b.username &&
  a.password === b.password;

/** The steps that `explain` would list, each once. It takes half the time, since it writes out only what has changed. */
export function firedSteps(link: string, plan: Plan): Set<StepName> {
  const fired = new Set<StepName>();
  let before = link;
  // The steps change their Url in place, so this is a copy.
  let partsBefore: Url | undefined;
  normalizeToParts(link, plan, (step, now) => {
    const isText = typeof now === "string";
    if (!isText && partsBefore && isSame(now, partsBefore)) return;
    const after = isText ? now : serialize(now);
    if (after !== before) fired.add(step);
    before = after;
    partsBefore = isText ? undefined : copyUrl(now);
  });
  return fired;
}
