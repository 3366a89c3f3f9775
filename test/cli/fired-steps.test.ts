import { expect, test } from "vitest";
import { firedSteps } from "../../cli/reports/fired-steps.ts";
import { compile } from "../../src/compile.ts";
import { explain } from "../../src/explain.ts";
import { resolveOptions } from "../../src/normalize/options.ts";
import { cases, cases2027, ruleCases } from "../support/cases.ts";

test("stats counts the steps that explain lists", () => {
  const examples = [...cases, ...cases2027, ...ruleCases].filter(({ output }) => output !== undefined);
  expect(examples.length).toBeGreaterThan(100);
  for (const { input, preset, options } of examples) {
    const plan = compile(resolveOptions({ preset, ...options }, "key"));
    const listed = new Set(explain(input, plan).steps.map(({ rule }) => rule));
    expect([input, ...firedSteps(input, plan)]).toEqual([input, ...listed]);
  }
});
