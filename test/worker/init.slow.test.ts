import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { NEWEST_EDITION } from "../../src/version.ts";
import { readSettings } from "../../worker/settings.ts";
import { runCli, scratchDir } from "../support/cli.ts";
import { root, startTool } from "./support/checkout.ts";
import { startWorkers } from "./support/workerd.ts";

const FILES = [
  ".github/workflows/deploy-functions.yml",
  ".github/workflows/deploy-worker.yml",
  "samelink.config.json",
  "worker.mjs",
  "wrangler.toml",
];
const read = (...path: string[]) => readFileSync(join(...path), "utf8");

async function initialized() {
  const folder = scratchDir();
  expect((await runCli(["init"], { cwd: folder })).status).toBe(0);
  return folder;
}

test("writes the project into a new folder, with the newest edition, and says what comes next", async () => {
  const cwd = scratchDir();
  const { status, stdout } = await runCli(["init", "my/links"], { cwd });
  const folder = join(cwd, "my/links");
  expect([status, stdout]).toEqual([0, expect.stringContaining("Install samelink here")]);
  expect(
    readdirSync(folder, { recursive: true })
      .filter((name) => /\.(yml|json|mjs|toml)$/.test(name))
      .sort(),
  ).toEqual(FILES);
  expect(JSON.parse(read(folder, "samelink.config.json"))).toEqual({
    $schema: "./node_modules/samelink/config.schema.json",
    key: { edition: NEWEST_EDITION },
    link: { edition: NEWEST_EDITION },
  });
});

test("overwrites nothing, not even through a link, and still writes the rest", async () => {
  const cwd = scratchDir();
  writeFileSync(join(cwd, "samelink.config.json"), "not even JSON");
  writeFileSync(join(cwd, "wrangler.jsonc"), "{}");
  symlinkSync("elsewhere.toml", join(cwd, "wrangler.toml"));
  const { status, stdout } = await runCli(["init"], { cwd });
  expect([status, read(cwd, "samelink.config.json"), existsSync(join(cwd, "elsewhere.toml"))]).toEqual([
    0,
    "not even JSON",
    false,
  ]);
  expect(stdout).toMatch(
    /kept +samelink\.config\.json.*kept +wrangler\.toml.*wrote worker\.mjs.*reads wrangler\.jsonc first/s,
  );
});

test.each([
  ["no .gitignore", undefined, "node_modules/\n.wrangler/\n.dev.vars*\n"],
  ["one without a last line end", "dist", "dist\n.dev.vars*\n"],
  ["one from Windows", "dist\r\n", "dist\r\n.dev.vars*\r\n"],
])("keeps .dev.vars out of git, given %s, and only once", async (_, before, after) => {
  const cwd = scratchDir();
  if (before) writeFileSync(join(cwd, ".gitignore"), before);
  await runCli(["init"], { cwd });
  await runCli(["init"], { cwd });
  expect(read(cwd, ".gitignore")).toBe(after);
  const git = (...args: string[]) =>
    execFileSync("git", args, { cwd, env: { PATH: process.env.PATH }, encoding: "utf8" });
  git("init", "--quiet");
  expect(git("check-ignore", ".dev.vars", ".dev.vars.staging", "worker.mjs")).toBe(".dev.vars\n.dev.vars.staging\n");
});

test("writes through no .gitignore that is a link, and says what is left to do", async () => {
  const cwd = scratchDir();
  writeFileSync(join(cwd, "shared"), "dist\n");
  symlinkSync("shared", join(cwd, ".gitignore"));
  expect((await runCli(["init"], { cwd })).stdout).toContain("have git ignore .dev.vars* yourself");
  expect(read(cwd, "shared")).toBe("dist\n");
});

test("its project passes samelink check, which its Worker's workflow runs before wrangler", async () => {
  const cwd = await initialized();
  expect(await runCli(["check"], { cwd })).toMatchObject({ status: 0, stderr: "" });
  const { steps } = parse(read(cwd, ".github/workflows/deploy-worker.yml")).jobs.deploy;
  const commands = steps.flatMap((step) => step.run ?? []);
  expect(commands.slice(0, 2)).toEqual(["npm ci", "npx --no-install samelink check"]);
});

test("names a path that it cannot write", async () => {
  const cwd = scratchDir();
  writeFileSync(join(cwd, ".github"), "");
  expect(await runCli(["init"], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Cannot write \.github.*not a folder/),
  });
});

test("its folder passes wrangler's dry run with only the package installed, and the upload serves", async () => {
  const folder = await initialized();
  const installed = join(folder, "node_modules/samelink");
  mkdirSync(installed, { recursive: true });
  for (const part of ["package.json", "dist/worker.js", "dist/engine.js"])
    cpSync(join(root, part), join(installed, part));
  writeFileSync(join(folder, "samelink.config.json"), JSON.stringify({ link: { dropParams: ["ref"] } }));

  const wrangler = join(root, "node_modules/wrangler/bin/wrangler.js");
  const { status, output } = await startTool(
    process.execPath,
    [wrangler, "deploy", "--dry-run", "--outdir", "upload"],
    folder,
  ).done;
  expect([status, output]).toEqual([0, expect.not.stringMatching(/warning/i)]);

  const script = read(folder, "upload/worker.js");
  const { deployed } = await startWorkers(
    { deployed: { script, vars: { ALLOWED_HOSTS: "example.com" } } },
    onTestFinished,
  );
  expect((await deployed.follow("example.com/?ref=1&id=7")).headers.location).toBe("https://example.com/?id=7");
  expect((await deployed.send("/")).text).toContain("<title>samelink playground</title>");
});

test("its wrangler.toml has the checkout's settings, whose comments give the true defaults", async () => {
  const settingsIn = (folder: string) => read(folder, "wrangler.toml").split("[vars]")[1];
  const settings = settingsIn(await initialized());
  expect(settings).toBe(settingsIn(root));
  expect(settings).toMatch(/^redact_query_string = true$.*^invocation_logs = false$/ms);
  const defaults = Object.fromEntries(
    [...settings.matchAll(/^# ([A-Z_]+) = "(.*?)"/gm)].map(([, name, value]) => [name, value]),
  );
  expect(Object.keys(defaults)).toHaveLength(9);
  expect(readSettings(defaults)).toEqual(readSettings({}));
});

test("both workflows give the token only to the step that deploys, and skip it when there is none", async () => {
  for (const [folder, trigger] of [
    [await initialized(), "push"],
    [root, "workflow_call"],
  ]) {
    const { on, permissions, jobs } = parse(read(folder, ".github/workflows/deploy-worker.yml"));
    expect([Object.keys(on), permissions]).toEqual([[trigger, "workflow_dispatch"], { contents: "read" }]);
    expect(jobs.deploy.steps.filter((step) => step.env?.CLOUDFLARE_API_TOKEN)).toMatchObject([
      { if: "env.CONFIGURED == 'true'", run: expect.stringMatching(/ deploy$/) },
    ]);
  }
});
