import { relative, resolve } from "node:path";
import { DEFAULT_LIMITS, type Limits } from "../learn/findings.ts";
import { learnRules } from "../learn/learn.ts";
import { joinGroups } from "../learn/notes.ts";
import { readEvidence } from "../learn/read-evidence.ts";
import { renderReport, reportOf } from "../learn/report.ts";
import { measureGain } from "../learn/set-aside.ts";
import { JOB_FLAGS, runJob } from "../rows/job.ts";
import { numberFlag, parseCommand, usageError } from "../support/arguments.ts";
import type { Command } from "../support/command.ts";
import { settingsFrom } from "../support/config.ts";
import { CONFIG_EDIT_FLAGS, editConfig, withRules } from "../support/config-writer.ts";
import { applyOptionFlags } from "../support/option-flags.ts";
import { startProgress } from "../support/progress.ts";
import { writeJson } from "../support/stdout.ts";
import { note, plural, writeStderr } from "../support/terminal.ts";

const COMMAND = {
  name: "learn",
  usage: "IN --same COLUMN [-o CONFIG]",
  about: `Learns rules from a table that says which links are one page, and writes the
config with them added to "key". It finds idle parameters, path segments and
endings, slugs beside an id and other hosts, and what is wrongly removed now.
IN is anything that "samelink file" reads.`,
  positionals: ["IN"],
  flags: {
    same: { value: "COLUMN", help: "Rows with one value here are one page: a canonical URL, a hash, a title or an id" },
    "min-support": { value: "N", help: "How many pages a rule must help (default 3)" },
    "max-against": { value: "N", help: "How many pages may speak against a rule (default 0)" },
    json: { help: "Print the report as JSON. Without -o, it holds the config" },
    ...CONFIG_EDIT_FLAGS,
    ...JOB_FLAGS,
  },
  examples: [
    ["samelink learn crawl.csv --same canonical -o next.json", "From a crawl's canonical links"],
    ["samelink diff crawl.csv --against next.json", "Then see which keys would change"],
    ["samelink learn pages.jsonl --same title --min-support 10", "Ask more of a weaker witness"],
    ["samelink learn resolved.jsonl --same final_url", 'From "samelink resolve --canonical"'],
  ],
} as const satisfies Command;

export default async function learn(args: string[]): Promise<number> {
  const { flags, positionals } = await parseCommand(COMMAND, args);
  const { same } = flags;
  if (!same) throw usageError(COMMAND, "--same is missing: name the column that says which rows are one page.");
  if ((flags.preset ?? "key") !== "key")
    throw usageError(COMMAND, "It learns rules for keys, and for no other preset.");
  const limits: Limits = {
    minSupport: numberFlag("min-support", flags["min-support"], { fallback: DEFAULT_LIMITS.minSupport, min: 1 }),
    maxAgainst: numberFlag("max-against", flags["max-against"], { fallback: DEFAULT_LIMITS.maxAgainst }),
  };
  const input = positionals[0] as string;
  const { current, output, write } = editConfig(flags);
  const settings = settingsFrom(current, flags, "key");
  const source =
    current.path === undefined ? { "no-config": true } : { config: flags.config ?? relative("", current.path) };

  return runJob(input, { ...flags, ...source, notLinkColumn: same }, {}, async (job) => {
    const evidence = await readEvidence(job, same, settings);
    const progress = startProgress("rules tried");
    let trials = 0;
    const step = (detail: string) => () => progress.update(++trials, undefined, detail);
    const lesson = learnRules(evidence.spellings, settings, limits, step(""));
    const gain = measureGain(evidence.spellings, settings, limits, step("and measuring the gain"));
    progress.stop();

    const report = reportOf(job.rows, evidence, joinGroups(lesson.findings), lesson.heldBack, gain);
    const rules = report.rules.map(({ rule }) => rule);
    const config = withRules(current.json, "key", [...(current.json.key?.rules ?? []), ...rules]);
    if (output || !flags.json) await write(config);
    if (flags.json) await writeJson(output ? report : { ...report, config });
    else {
      const isInPlace = !!output && !!current.path && resolve(output) === resolve(current.path);
      writeStderr(`${renderReport(report, limits, { input, output, isInPlace })}\n`);
    }
    const options = Object.keys(applyOptionFlags({}, flags));
    if (options.length > 0 && rules.length > 0) {
      note(`The rules were learned with flags that are not written to the config. Set there: ${options.join(", ")}.`);
    }
    return `${plural(evidence.pages, "page")}, ${plural(rules.length, "new rule")}`;
  });
}
