import { compile } from "../../src/compile.ts";
import { errorCode, errorMessage } from "../../src/errors.ts";
import { type Explanation, traceSteps } from "../../src/explain.ts";
import { fingerprint } from "../../src/fingerprint.ts";
import type { Settings } from "../../src/normalize/settings.ts";
import { highlightChange } from "../reports/highlight.ts";
import { sections } from "../reports/layout.ts";
import { RULE_DESCRIPTIONS } from "../reports/rules.ts";
import { parseCommand } from "../support/arguments.ts";
import type { Command } from "../support/command.ts";
import { appliedConfigName, loadSettings } from "../support/config.ts";
import { CliError } from "../support/errors.ts";
import { OPTION_FLAGS } from "../support/option-flags.ts";
import { writeJson, writeStdout } from "../support/stdout.ts";
import { printable, stdoutColors } from "../support/terminal.ts";

const COMMAND = {
  name: "explain",
  usage: "URL",
  about: "Shows each step that changes a link, with the change highlighted.",
  positionals: ["URL"],
  flags: { json: { help: "Print the steps as JSON" }, ...OPTION_FLAGS },
  examples: [
    ["samelink explain 'https://www.example.com/a/?utm_source=x'", "How the key comes about"],
    ["samelink explain --preset link 'example.com/?gclid=1'", 'The same for "samelink clean"'],
  ],
} as const satisfies Command;

function render({ output, steps }: Explanation, settings: Settings, config: string | undefined): string {
  const colors = stdoutColors();
  const { bold, dim } = colors;
  return sections([
    ...steps.map(({ rule, by, before, after }, i) => [
      `${bold(`${i + 1}. ${rule}`)}${dim(`: ${RULE_DESCRIPTIONS[rule]}`)}`,
      ...(by ? [`   by ${printable(by)}`] : []),
      ...highlightChange(before, after, colors).map((line) => `   ${line}`),
    ]),
    steps.length === 0 ? ["No step changes this link."] : [],
    [
      `${bold("Result:")} ${output}`,
      dim(`Preset ${settings.preset}, edition ${settings.edition}, fingerprint ${fingerprint(settings)}`),
      ...(config ? [dim(`Config from ${printable(config)}`)] : []),
    ],
  ]);
}

export default async function explainLink(args: string[]): Promise<number> {
  const { flags, positionals } = await parseCommand(COMMAND, args);
  const [input = ""] = positionals;
  const settings = loadSettings(flags, "key");
  const config = appliedConfigName(flags);
  const { steps, outcome } = traceSteps(input, compile(settings));
  if (typeof outcome !== "string") {
    const error = { code: errorCode(outcome), message: errorMessage(outcome) };
    // A user's rule may be the cause. Only its name is given, since a step can show a password.
    const by = [...new Set(steps.flatMap((step) => step.by ?? []))];
    if (flags.json) await writeJson({ error, by: by.length > 0 ? by : undefined, config });
    const causes = [...by.map((rule) => `Changed by ${rule}`), ...(config ? [`Config from ${config}`] : [])];
    throw new CliError([`${error.message} (${error.code})`, ...causes].join("\n"));
  }
  const explanation: Explanation = { input, output: outcome, steps };
  if (flags.json) await writeJson({ ...explanation, fingerprint: fingerprint(settings), config });
  else await writeStdout(render(explanation, settings, config));
  return 0;
}
