// Runs a project script or a package's tool on the pinned Node, installing the toolchain first if need be.
// The build tools need Node 22; this file is what lets a fresh clone work from Node 20.
import { spawn, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { delimiter, dirname, resolve } from "node:path";

const PINNED_NODE = resolve("node_modules/node/bin", process.platform === "win32" ? "node.exe" : "node");
const INSTALLED_LOCK = "node_modules/.installed-lock";

const env = {
  ...process.env,
  // No tool may call home.
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  WRANGLER_HIDE_BANNER: "true",
  WRANGLER_NO_SKILLS_UPDATE_PROMPTS: "true",
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
  // Tests run the built CLI on the Node that npm runs on. This script may already be on the pinned one.
  SAMELINK_USER_NODE: process.env.SAMELINK_USER_NODE ?? process.env.npm_node_execpath ?? process.execPath,
};

const textOf = (path) => (existsSync(path) ? readFileSync(path, "utf8") : "");

function npm(node, ...args) {
  if (!env.npm_execpath) {
    console.error("The toolchain is missing or out of date. Run this through npm, as in `npm run build`.");
    process.exit(1);
  }
  const flags = ["--include=dev", "--loglevel=error", "--no-audit", "--no-fund"];
  const { status } = spawnSync(node, [env.npm_execpath, ...args, ...flags], { stdio: ["ignore", 2, 2], env });
  if (status !== 0) process.exit(status ?? 1);
}

function installToolchain() {
  if (textOf(INSTALLED_LOCK) === textOf("package-lock.json")) return;
  if (!existsSync(PINNED_NODE)) npm(process.execPath, "ci");
  // On an old Node, npm skips native bindings that the tools need, so install again on the pinned one.
  npm(PINNED_NODE, "install", "--no-save");
  copyFileSync("package-lock.json", INSTALLED_LOCK);
}

function entryPoint(name) {
  if (name.endsWith(".ts")) return name;
  const folder = `node_modules/${name === "biome" ? "@biomejs/biome" : name}`;
  const { bin } = JSON.parse(textOf(`${folder}/package.json`));
  return `${folder}/${typeof bin === "string" ? bin : (bin[name] ?? Object.values(bin)[0])}`;
}

installToolchain();
const [name, ...args] = process.argv.slice(2);
const pathName = Object.keys(env).find((key) => key.toUpperCase() === "PATH") ?? "PATH";
env[pathName] = `${dirname(PINNED_NODE)}${delimiter}${env[pathName]}`;

const child = spawn(PINNED_NODE, [entryPoint(name), ...args], { stdio: "inherit", env });
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
// npm signals only its shell, which may die without passing the signal on.
const parent = process.ppid;
setInterval(() => process.ppid === parent || child.kill(), 250).unref();
child.on("exit", (status) => process.exit(status ?? 1));
