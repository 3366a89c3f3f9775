import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const CLI = resolve("dist/cli/main.js");
/** The Node that users run the CLI on, which may be older than the one that runs the benchmarks. */
const NODE = process.env.SAMELINK_USER_NODE ?? process.execPath;

/** Runs Node in a bare environment, with a file as its input and its output thrown away. */
export function runNode(args: string[], inputPath = devNull): { milliseconds: number; report: string } {
  const files = [openSync(inputPath, "r"), openSync(devNull, "w"), openSync(devNull, "w")];
  const start = performance.now();
  const { status, output } = spawnSync(NODE, args, { stdio: [...files, "pipe"], env: {}, cwd: tmpdir() });
  const milliseconds = performance.now() - start;
  for (const file of files) closeSync(file);
  // The corpora have bad links, for which a stream ends with 1.
  const isStream = args.at(-1) === CLI;
  if (status !== 0 && !(isStream && status === 1)) throw new Error(`node ${args.join(" ")} ended with ${status}`);
  return { milliseconds, report: String(output[3]) };
}

/** Lends `work` a folder, and removes it afterwards. */
export function inScratchFolder<Result>(work: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), "samelink-bench-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
