import { printable, stderrColors, writeStderr } from "./terminal.ts";

/** A failure that the user can act on. Its message is printed without a stack, and the exit status is 1. */
export class CliError extends Error {}

/** The command line or the config is wrong. The exit status is 2. */
export class UsageError extends CliError {}

/** Ends the command early and well: the help is printed, or the reader of standard output has left. */
export class QuietExit extends Error {}

const SYSTEM_PROBLEMS: Record<string, string> = {
  EACCES: "permission denied",
  EDQUOT: "the disk quota is used up",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
  ENOENT: "no such file or folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of the path is not a folder",
  EBUSY: "another program has it open",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

export const systemCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | null)?.code;

/** Words a failed system call, as in "Cannot read links.csv: no such file or folder." */
export function fileError(action: "read" | "write", path: string, error: unknown): CliError {
  if (error instanceof CliError) return error;
  const problem = SYSTEM_PROBLEMS[systemCode(error) ?? ""] ?? (error as Error).message;
  return new CliError(`Cannot ${action} ${path}: ${problem}.`, { cause: error });
}

/** Prints what ended a command, and returns the exit status. Only a bug gets a stack trace. */
export function reportFailure(error: unknown): number {
  if (error instanceof QuietExit || systemCode(error) === "EPIPE") return 0;
  const wrongUsage = error instanceof UsageError || systemCode(error) === "invalid_options";
  const expected = error instanceof CliError || typeof systemCode(error) === "string";
  const text = error instanceof Error ? (expected ? error.message : (error.stack ?? error.message)) : String(error);
  writeStderr(`${stderrColors().red("samelink:")} ${text.split("\n").map(printable).join("\n")}\n`);
  return wrongUsage ? 2 : 1;
}
