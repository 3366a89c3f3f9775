#!/usr/bin/env node
import { VERSION } from "../src/version.ts";
import { isCommand } from "./support/commands.ts";
import { reportFailure } from "./support/errors.ts";

/** Runs the command that the first argument names. Without one, the arguments are links. */
async function main(args: string[]): Promise<number> {
  const [first = "", ...rest] = args;
  if (first === "--version" || first === "-v" || first === "-V") {
    process.stdout.write(`${VERSION}\n`);
    return 0;
  }
  if (first === "help") return main([...rest, "--help"]);
  const [name, commandArgs] = isCommand(first) ? [first, rest] : ["normalize", args];
  // Loaded on demand, so that no command pays for another's start-up.
  const command: { default: (args: string[]) => Promise<number> } = await import(`./commands/${name}.ts`);
  return command.default(commandArgs);
}

process.exitCode = await main(process.argv.slice(2)).catch(reportFailure);
