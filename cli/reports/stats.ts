import { explain } from "../../src/explain.ts";
import { fingerprint } from "../../src/fingerprint.ts";
import type { Plan } from "../../src/normalize/plan.ts";
import type { StepName } from "../../src/normalize/trace.ts";
import { KEEP } from "../../src/rules/listed.ts";
import type { Job } from "../rows/job.ts";
import { type RowErrorCode, rowErrorCode } from "../rows/keys.ts";
import { Partitions } from "../support/partitions.ts";
import { Spool } from "../support/spool.ts";
import { excerpt, stdoutColors } from "../support/terminal.ts";
import { columns, largest, sections } from "./layout.ts";
import { type NewestEdition, renderNewestEdition, tallyNewestEdition } from "./newest-edition.ts";
import { paramSets } from "./param-sets.ts";
import { RULE_DESCRIPTIONS } from "./rules.ts";
import { type PlacedKey, type Splitting, splittingParams } from "./splitting-params.ts";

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
const KEYS_PER_BATCH = 1000;

/** How many distinct keys there are, and which parameters set them apart. The keys stay on disk. */
async function studyKeys(keys: Partitions, top: number): Promise<{ distinct: number; found: Stats["parameter_sets"] }> {
  const distinctKeys = new Spool<PlacedKey>();
  let distinct = 0;
  try {
    for await (const part of keys.parts()) {
      const firsts = new Map<string, PlacedKey>();
      for (const record of part) {
        const [row, key = ""] = record.split("\n");
        if (!firsts.has(key)) firsts.set(key, [Number(row), key]);
      }
      const some = [...firsts.values()];
      distinct += some.length;
      while (some.length > 0) distinctKeys.add(some.splice(0, KEYS_PER_BATCH));
    }
    const sets = await paramSets(distinctKeys.replay(), top + SPARE_SETS);
    return { distinct, found: await splittingParams(distinctKeys.replay(), sets) };
  } finally {
    distinctKeys.close();
  }
}

export async function gatherStats(job: Job, plan: Plan, top: number): Promise<Stats> {
  const keys = new Partitions();
  const errors = new Map<RowErrorCode, Stats["errors"][number]>();
  const rules = new Map<StepName, number>();
  const newest = tallyNewestEdition(plan);
  let place = 0;
  for await (const rows of job.batches()) {
    for (const row of rows) {
      const key = job.keyOf(row, plan);
      newest?.add(row, key);
      if (typeof key === "string") {
        keys.add(key, `${place++}\n${key}`);
        const fired = new Set(explain(row.link, plan).steps.map(({ rule }) => rule));
        for (const rule of fired) rules.set(rule, (rules.get(rule) ?? 0) + 1);
      } else {
        const code = rowErrorCode(key);
        const tally = errors.get(code) ?? { code, rows: 0, first_line: row.line };
        errors.set(code, tally);
        tally.rows++;
      }
    }
  }

  const { distinct, found } = await studyKeys(keys, top);
  // A name in keepParams is never dropped, so it is no candidate.
  const candidates = found.filter(
    ({ names }) => !names.some((name) => plan.lists?.names?.(name, 0, name.length).some(({ role }) => role === KEEP)),
  );
  const topOf = (areSets: boolean): Stats["parameter_sets"] =>
    largest(
      candidates.filter(({ names }) => names.length > 1 === areSets),
      (each) => each.extra_keys,
      top,
    );
  return {
    fingerprint: fingerprint(plan.settings),
    rows: job.rows,
    distinct_keys: distinct,
    duplicates: job.rows - job.badRows - distinct,
    rows_without_key: job.badRows,
    errors: [...errors.values()].sort((a, b) => b.rows - a.rows),
    rules: largest(rules, ([, rows]) => rows, top).map(([rule, rows]) => ({ rule, rows })),
    parameters: topOf(false).map(({ names: [name = ""], ...splitting }) => ({ name, ...splitting })),
    parameter_sets: topOf(true),
    newest_edition: (await newest?.summarize()) ?? null,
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
