import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

/** The Node that the tests were started from. The CLI must work on it, though the tools run on a newer one. */
export const userNode = process.env.SAMELINK_USER_NODE ?? process.execPath;
export const cliPath = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** An empty folder that is removed when the test ends. */
export function scratchDir() {
  const dir = mkdtempSync(join(tmpdir(), "samelink-"));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

/** Starts the built CLI with a bare environment, so that no credential of this machine can reach it. */
export function startCli(args: string[], { cwd = tmpdir(), env = {} } = {}) {
  const child = spawn(userNode, [cliPath, ...args], { cwd, env: { PATH: process.env.PATH, ...env } });
  const stdout: Buffer[] = [];
  const stderr: Buffer[] = [];
  child.stdout.on("data", (chunk) => stdout.push(chunk));
  child.stderr.on("data", (chunk) => stderr.push(chunk));
  // The CLI may refuse its input before it has read all of it.
  child.stdin.on("error", () => {});
  const done = new Promise<{ status: number | null; signal: string | null; stdout: string; stderr: string }>((end) => {
    child.on("close", (status, signal) =>
      end({ status, signal, stdout: Buffer.concat(stdout).toString(), stderr: Buffer.concat(stderr).toString() }),
    );
  });
  return { child, done };
}

/** Runs the built CLI to its end. */
export function runCli(args: string[], options: { input?: string | Buffer; cwd?: string; env?: object } = {}) {
  const { child, done } = startCli(args, options);
  child.stdin.end(options.input);
  return done;
}
