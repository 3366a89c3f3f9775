import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ignoreSecrets } from "../init/gitignore.ts";
import { PROJECT_FILES, SECRETS_RULE } from "../init/templates.ts";
import { parseCommand } from "../support/arguments.ts";
import type { Command } from "../support/command.ts";
import { fileError, systemCode } from "../support/errors.ts";
import { writeStdout } from "../support/stdout.ts";
import { printable, stdoutColors } from "../support/terminal.ts";

const COMMAND = {
  name: "init",
  usage: "[DIR]",
  about: `Writes a config file, a Cloudflare Worker with its wrangler.toml, and GitHub
workflows that deploy the Worker and the SQL functions. A file that is already
there is left as it is, but for a line in .gitignore that keeps .dev.vars, the
file of local secrets, out of git.`,
  positionals: ["[DIR]"],
  flags: {},
  examples: [
    ["samelink init", "In this folder"],
    ["samelink init links", "In the folder links, made if need be"],
  ],
} as const satisfies Command;

/** Returns false if something is at the path already. The one system call both checks and creates. */
function createFile(path: string, text: string): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: "wx" });
    return true;
  } catch (error) {
    const inTheWay = systemCode(error) === "EEXIST" && (error as NodeJS.ErrnoException).syscall === "open";
    if (inTheWay) return false;
    throw fileError("write", path, error);
  }
}

/** Deals with a file that was there already, and says how. Only .gitignore is ever changed. */
function meetExisting(name: string, path: string): string {
  const { green, yellow } = stdoutColors();
  const outcome = name === ".gitignore" ? ignoreSecrets(path) : "present";
  if (outcome === "added") return `${green("added")} ${SECRETS_RULE} to ${printable(path)}`;
  const why = outcome === "present" ? "it exists" : `it is no plain file, so have git ignore ${SECRETS_RULE} yourself`;
  return `${yellow("kept")}  ${printable(path)} (${why})`;
}

function nextSteps(folder: string, wroteWrangler: boolean): string[] {
  const has = (name: string): boolean => existsSync(join(folder, name));
  const rival = ["wrangler.json", "wrangler.jsonc"].find(has);
  return [
    ...(has("package.json") ? [] : ["npm init --yes"]),
    ...(has("node_modules/samelink") ? [] : ["Install samelink here, as its README says."]),
    ...(rival ? [`wrangler reads ${rival} first, so add --config wrangler.toml to its commands.`] : []),
    wroteWrangler
      ? "List your own hosts under ALLOWED_HOSTS in wrangler.toml."
      : 'In your wrangler.toml, set main = "worker.mjs", and ALLOWED_HOSTS under [vars].',
    "npx samelink check    to check the config and the settings",
    "npx wrangler dev      to try it (wrangler needs Node 22)",
    "npx wrangler deploy   to put it online",
  ];
}

export default async function init(args: string[]): Promise<number> {
  const [folder = "."] = (await parseCommand(COMMAND, args)).positionals;
  const { green } = stdoutColors();
  const created = new Set<string>();
  for (const [name, text] of Object.entries(PROJECT_FILES)) {
    const path = join(folder, name);
    if (createFile(path, text)) created.add(name);
    await writeStdout(`${created.has(name) ? `${green("wrote")} ${printable(path)}` : meetExisting(name, path)}\n`);
  }
  const steps = nextSteps(folder, created.has("wrangler.toml")).map((step) => `  ${step}\n`);
  await writeStdout(`\nNext${folder === "." ? "" : `, in ${printable(folder)}`}:\n${steps.join("")}`);
  return 0;
}
