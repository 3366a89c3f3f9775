import { compile, type Plan } from "../src/normalize/plan.ts";
import { run } from "../src/normalize/run.ts";
import type { Settings } from "../src/normalize/settings.ts";

/**
 * Compiles settings, and with them the patterns that a query meets. V8 first compiles a pattern to bytecode, which
 * for the list of trackers takes longer than all other set-up, but skips that for a text of over 1,000 characters.
 */
export function warmPlan(settings: Settings): Plan {
  const plan = compile(settings);
  run(`http://a.bc/?${"x".repeat(1001)}`, plan);
  return plan;
}
