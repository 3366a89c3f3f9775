import type { Plan } from "../../src/normalize/plan.ts";
import { run } from "../../src/normalize/run.ts";
import { UsageError } from "../support/errors.ts";
import { OPTION_FLAGS } from "../support/option-flags.ts";
import { writeStdout } from "../support/stdout.ts";
import { writeStderr } from "../support/terminal.ts";
import { noteFileName } from "./mistaken-word.ts";
import { describeProblem } from "./problems.ts";

/** The flags of `samelink` and `samelink clean`. */
export const LINK_FLAGS = {
  encoding: { value: "NAME", help: "The encoding of standard input, such as windows-1251" },
  ...OPTION_FLAGS,
} as const;

/** Prints a line for each link, or for each line of standard input. Returns the exit status. */
export async function printLinks(links: string[], plan: Plan, encoding: string | undefined): Promise<number> {
  if (links.length === 0 || (links.length === 1 && links[0] === "-")) {
    return (await import("./stream-links.ts")).streamLinks(plan, encoding);
  }
  if (links.includes("-")) throw new UsageError('Give links, or "-" for standard input, not both.');

  noteFileName(links[0] as string);
  let status = 0;
  const lines = links.map((link, i) => {
    const result = run(link, plan);
    if (typeof result === "string") return `${result}\n`;
    writeStderr(`${describeProblem(`link ${i + 1}`, result)}\n`);
    status = 1;
    return "\n";
  });
  await writeStdout(lines.join(""));
  return status;
}
