import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratchDir } from "../../support/cli.ts";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

/** A copy of the checkout with nothing built. It borrows the toolchain, which is what a first run would install. */
export function freshCheckout() {
  const folder = scratchDir();
  const parts = [
    "src",
    "cli",
    "worker",
    "scripts",
    "package.json",
    "package-lock.json",
    "tsconfig.base.json",
    "wrangler.toml",
  ];
  for (const part of parts) cpSync(join(root, part), join(folder, part), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
  return folder;
}

/** Starts a tool with a home of its own, so that no login of this machine can reach it, and lets it call no one. */
export function startTool(command: string, args: string[], cwd: string) {
  const env = {
    PATH: process.env.PATH,
    HOME: cwd,
    NO_COLOR: "1",
    npm_config_update_notifier: "false",
    WRANGLER_SEND_METRICS: "false",
    WRANGLER_HIDE_BANNER: "true",
  };
  const child = spawn(command, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
    });
  }
  // "close" waits for the pipes, so also for every descendant that holds them.
  const done = once(child, "close").then(([status]) => ({ status, output }));
  return { child, done, output: () => output };
}
