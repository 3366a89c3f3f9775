// The build makes main.ts one CommonJS file, which Node starts fastest, and everything from here on a second bundle
// with a file for each command. Each bundle has its own error classes, and so reports its own failures.
import { reportFailure } from "./support/errors.ts";

/** Loads a command's file and runs it. Returns the exit status. */
export async function runCommand(name: string, args: string[]): Promise<number> {
  const command: { default: (args: string[]) => Promise<number> } = await import(`./commands/${name}.ts`);
  return command.default(args).catch(reportFailure);
}
