import { fileError, QuietExit, systemCode } from "./errors.ts";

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
