import { compile } from "../../src/compile.ts";
import { gatherStats, renderStats } from "../reports/stats.ts";
import { JOB_FLAGS, runJob } from "../rows/job.ts";
import { numberFlag, parseCommand } from "../support/arguments.ts";
import type { Command } from "../support/command.ts";
import { loadSettings } from "../support/config.ts";
import { writeJson, writeStdout } from "../support/stdout.ts";

const COMMAND = {
  name: "stats",
  usage: "IN",
  about: `Counts rows, distinct keys and errors. Lists the rules that fired most, and the
parameters that split the most otherwise equal links: candidates for dropParams.
IN is anything that "samelink file" reads.`,
  positionals: ["IN"],
  flags: {
    json: { help: "Print the report as JSON" },
    top: { value: "N", help: "How many rules and parameters to list (default 10)" },
    ...JOB_FLAGS,
  },
  examples: [
    ["samelink stats export.csv", "What is in this list?"],
    ["samelink stats export.csv --drop-params ref --json", "What is left once ref is removed?"],
  ],
} as const satisfies Command;

export default async function stats(args: string[]): Promise<number> {
  const { flags, positionals } = await parseCommand(COMMAND, args);
  const top = numberFlag("top", flags.top, { fallback: 10, max: 1000 });
  const plan = compile(loadSettings(flags, "key"));
  return runJob(positionals[0] as string, flags, {}, async (job) => {
    const report = await gatherStats(job, plan, top);
    await (flags.json ? writeJson(report) : writeStdout(renderStats(report)));
    return undefined;
  });
}
