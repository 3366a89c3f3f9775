import { dirname, relative } from "node:path";
import type { Finding } from "../check/finding.ts";
import { checkRules } from "../check/rules.ts";
import { findWranglerFiles, readWranglerFile } from "../check/wrangler-file.ts";
import { checkWrangler } from "../check/wrangler-settings.ts";
import { parseCommand, usageError } from "../support/arguments.ts";
import type { Command } from "../support/command.ts";
import { CONFIG_NAME, loadConfig } from "../support/config.ts";
import { UsageError } from "../support/errors.ts";
import { CONFIG_FLAGS } from "../support/option-flags.ts";
import { writeStdout } from "../support/stdout.ts";
import { note, printable, stdoutColors } from "../support/terminal.ts";

const COMMAND = {
  name: "check",
  usage: "[--config FILE] [--wrangler FILE]",
  about: `Checks samelink.config.json, and the Worker's settings in wrangler.toml (or
wrangler.json or .jsonc) with all its environments. A project may lack either
file. It warns of rules that seem not to do what was meant. It exits with 2 if
it finds an error, and sends nothing anywhere.`,
  flags: {
    ...CONFIG_FLAGS,
    wrangler: { value: "FILE", help: "Read this in place of the one here or beside the config" },
    "no-wrangler": { help: "Read no wrangler file, as when it is another Worker's" },
  },
  examples: [
    ["samelink check", "The project in this folder"],
    ["samelink check --wrangler edge/wrangler.toml", "A Worker in another folder"],
  ],
} as const satisfies Command;

/** Prints why a file cannot be read, so that the other files are still checked. */
function tryRead<Content>(read: () => Content): Content | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    note(error.message);
    return undefined;
  }
}

/** Returns whether the file passes. */
async function report(path: string, findings: Finding[]): Promise<boolean> {
  const shown = relative(".", path);
  for (const { level, text } of findings) note(`${shown}: ${level === "warning" ? "warning: " : ""}${text}`);
  const passes = findings.every(({ level }) => level === "warning");
  if (passes) await writeStdout(`${stdoutColors().green("ok")}  ${printable(shown)}\n`);
  return passes;
}

export default async function check(args: string[]): Promise<number> {
  const { flags } = await parseCommand(COMMAND, args);
  if (flags.wrangler !== undefined && flags["no-wrangler"]) {
    throw usageError(COMMAND, "Give --wrangler or --no-wrangler, not both.");
  }

  const config = tryRead(() => loadConfig(flags));
  if (config?.path) await report(config.path, [config.key, config.link].flatMap(checkRules));
  else if (config) await writeStdout(`No ${CONFIG_NAME} was read, so the defaults apply.\n`);

  const found = flags["no-wrangler"] ? [] : findWranglerFiles([".", dirname(config?.path ?? ".")]);
  let passes = config !== undefined;
  for (const path of flags.wrangler === undefined ? found : [flags.wrangler]) {
    const findings = tryRead(() => checkWrangler(readWranglerFile(path)));
    if (!findings || !(await report(path, findings))) passes = false;
  }
  return passes ? 0 : 2;
}
