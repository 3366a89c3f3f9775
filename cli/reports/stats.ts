import { fingerprint } from "../../src/fingerprint.ts";
import type { Plan } from "../../src/normalize/plan.ts";
import type { StepName } from "../../src/normalize/trace.ts";
import { hasRole, KEEP } from "../../src/rules/listed.ts";
import type { Job } from "../rows/job.ts";
import { keyOf, type RowErrorCode, rowErrorCode } from "../rows/keys.ts";
import { excerpt, stdoutColors } from "../support/terminal.ts";
import { Counterparts } from "./counterparts.ts";
import { firedSteps } from "./fired-steps.ts";
import { KeysByPage } from "./keys-by-page.ts";
import { columns, sections } from "./layout.ts";
import { describeNewestEdition, type NewestEdition, renderNewestEdition, withNewestEdition } from "./newest-edition.ts";
import { ParamSets } from "./param-sets.ts";
import { RULE_DESCRIPTIONS } from "./rules.ts";
import { byExtraKeys, type Found, type Splitting, splittingParams } from "./splitting-params.ts";

/** What `samelink stats --json` prints. */
export interface Stats {
  fingerprint: string;
  rows: number;
  distinct_keys: number;
  /** Rows whose key an earlier row has. */
  duplicates: number;
  rows_without_key: number;
  errors: { code: RowErrorCode; rows: number; first_line: number }[];
  rules: { rule: StepName; rows: number }[];
  parameters: ({ name: string } & Splitting)[];
  /** Parameters that travel together. */
  parameter_sets: ({ names: string[] } & Splitting)[];
  /** Null if the options have the newest edition already. */
  newest_edition: NewestEdition | null;
}

/** This many sets of parameters are measured, besides as many as are asked for. */
const SPARE_SETS = 20;

/** Which parameters, and which sets of them, set the most keys apart. */
async function topParams(keys: KeysByPage, plan: Plan, top: number): Promise<[singles: Found[], sets: Found[]]> {
  const sets = new ParamSets();
  await keys.sort((ofPage) => sets.addPage(ofPage));
  let best: [Found[], Found[]] = [[], []];
  for await (const found of splittingParams(keys.lots(), sets.commonest(top + SPARE_SETS))) {
    // A name in keepParams is never dropped, so it is no candidate.
    const candidates = found.filter(
      ({ names }) => !names.some((name) => hasRole(plan.lists?.names?.(name, 0, name.length) ?? [], KEEP)),
    );
    const all = [...best.flat(), ...candidates].sort(byExtraKeys);
    const topOf = (areSets: boolean): Found[] => all.filter(({ names }) => names.length > 1 === areSets).slice(0, top);
    best = [topOf(false), topOf(true)];
  }
  return best;
}

export async function gatherStats(job: Job, plan: Plan, top: number): Promise<Stats> {
  const counterparts = new Counterparts();
  const errors = new Map<RowErrorCode, Stats["errors"][number]>();
  const rules = new Map<StepName, number>();
  const newestPlan = withNewestEdition(plan);
  for await (const rows of job.batches()) {
    for (const row of rows) {
      const key = job.keyOf(row, plan);
      counterparts.add(key, newestPlan ? keyOf(row, newestPlan) : key);
      if (typeof key === "string") {
        for (const rule of firedSteps(row.link as string, plan)) rules.set(rule, (rules.get(rule) ?? 0) + 1);
      } else {
        const code = rowErrorCode(key);
        const tally = errors.get(code) ?? { code, rows: 0, first_line: row.line };
        errors.set(code, tally);
        tally.rows++;
      }
    }
  }

  const distinctKeys = new KeysByPage();
  const { before, after } = await counterparts.summarize(0, (keys) => distinctKeys.add(keys));
  const [singles, sets] = await topParams(distinctKeys, plan, top);
  return {
    fingerprint: fingerprint(plan.settings),
    rows: job.rows,
    distinct_keys: before.distinct,
    duplicates: job.rows - job.badRows - before.distinct,
    rows_without_key: job.badRows,
    errors: [...errors.values()].sort((a, b) => b.rows - a.rows),
    rules: [...rules]
      .sort(([, a], [, b]) => b - a)
      .slice(0, top)
      .map(([rule, rows]) => ({ rule, rows })),
    parameters: singles.map(({ names: [name = ""], splitting }) => ({ name, ...splitting })),
    parameter_sets: sets.map(({ names, splitting }) => ({ names, ...splitting })),
    newest_edition: newestPlan ? describeNewestEdition(newestPlan, before, after) : null,
  };
}

function renderParameters(title: string, parameters: Stats["parameters"]): string[] {
  if (parameters.length === 0) return [];
  const { bold, dim } = stdoutColors();
  const [heading = "", ...lines] = columns([
    ["name", "extra keys", "groups", "also without it"],
    ...parameters.map((each) => [
      excerpt(each.name, each.name.includes(",") ? 80 : 30),
      each.extra_keys,
      each.groups,
      each.groups_with_bare_link,
    ]),
  ]);
  const examplesOf = (i: number): string[] =>
    parameters[i]?.example.map((key) => dim(`      ${excerpt(key, 160)}`)) ?? [];
  return [bold(title), dim(heading), ...lines.flatMap((line, i) => [line, ...examplesOf(i)])];
}

export function renderStats(stats: Stats): string {
  const { bold, dim } = stdoutColors();
  const titled = (title: string, rows: (string | number)[][]): string[] =>
    rows.length > 0 ? [bold(title), ...columns(rows)] : [];
  const sets = stats.parameter_sets.map((each) => ({ ...each, name: each.names.join(",") }));
  return sections([
    titled("Totals", [
      ["rows", stats.rows],
      ["distinct keys", stats.distinct_keys],
      ["duplicates", stats.duplicates],
      ["without a key", stats.rows_without_key],
    ]),
    titled(
      "Errors",
      stats.errors.map(({ code, rows, first_line }) => [code, rows, `first on line ${first_line}`]),
    ),
    titled(
      "Rules that changed the most rows",
      stats.rules.map(({ rule, rows }) => [rule, rows, RULE_DESCRIPTIONS[rule]]),
    ),
    renderParameters("Parameters that split otherwise equal links", stats.parameters),
    renderParameters("Parameters that do so together", sets),
    stats.parameters.length + sets.length > 0 ? ["Add one to dropParams only if its examples are the same page."] : [],
    stats.newest_edition ? renderNewestEdition(stats.newest_edition) : [],
    [dim(`Fingerprint ${stats.fingerprint}`)],
  ]);
}
