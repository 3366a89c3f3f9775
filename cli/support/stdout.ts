import { existsSync, fstatSync, statSync } from "node:fs";
import { fileError, QuietExit, systemCode, UsageError } from "./errors.ts";

let watched = false;

/** Writes to standard output and waits for a slow reader. When the reader has left, the command ends quietly. */
export function writeStdout(data: string | Uint8Array): Promise<void> {
  // The callback below gets the error too. Without a listener, Node would also print it as a crash.
  if (!watched) process.stdout.on("error", () => {});
  watched = true;
  return new Promise((resolve, reject) => {
    process.stdout.write(data, (error) => {
      if (!error) resolve();
      else reject(systemCode(error) === "EPIPE" ? new QuietExit() : fileError("write", "to standard output", error));
    });
  });
}

/** Prints a report for `--json`. */
export const writeJson = (report: unknown): Promise<void> => writeStdout(`${JSON.stringify(report, null, 2)}\n`);

/** After `samelink file a.csv > a.csv` the shell has emptied the file, and with `>>` it would never end. */
export function refuseWritingOverInput(inputPath: string): void {
  const output = fstatSync(1);
  const input = inputPath === "-" ? fstatSync(0) : existsSync(inputPath) ? statSync(inputPath) : undefined;
  if (output.isFile() && output.ino !== 0 && input?.ino === output.ino && input.dev === output.dev) {
    throw new UsageError("Standard output is the input file. To rewrite a file, name it with -o.");
  }
}
