// Runs the examples in the Worker's pages of the manual.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Hono } from "hono";
import { describe, expect, onTestFinished, test } from "vitest";
import { PROJECT_FILES } from "../../cli/init/templates.ts";
import { stripTrackers } from "../../dist/hono.js";
import { REFUSAL_STATUS } from "../../worker/refusal.ts";
import { readSettings } from "../../worker/settings.ts";
import { runCli, userNode } from "../support/cli.ts";
import { blocksOf, some, tableRowsOf } from "../support/docs.ts";
import { root } from "./support/checkout.ts";
import { ALLOWED_HOSTS, clientOf, signatureOf, startWorkers, TOKEN } from "./support/workerd.ts";

const blocks = (name: string, language: string) => blocksOf(`docs/${name}.md`, language);

/** The first two cells of each table row whose first cell matches `start`. */
function rows(name: string, start: RegExp) {
  const all = tableRowsOf(`docs/${name}.md`).map((row) => Object.values(row).slice(0, 2));
  const found = all.filter(([first]) => start.test(first));
  expect(found.length).toBeGreaterThan(2);
  return found;
}

const SIGNING_SECRETS = /SIGNING_SECRETS=(\S+)/.exec(blocks("signed-links", "console")[0])[1];
const { worker } = await startWorkers({ worker: { vars: { ALLOWED_HOSTS, SIGNING_SECRETS } } });
const runModule = (code: string, node = userNode) =>
  execFileSync(node, ["--input-type=module"], {
    cwd: root,
    input: code,
    env: { SIGNING_SECRETS },
    encoding: "utf8",
  }).trim();

test.each(
  ["docs/worker.md", "docs/api.md", "README.md"]
    .flatMap((path) => some(blocksOf(path, "console")))
    .map((block) => block.split(/\n(.*)/s)),
)("%s", async (command, shown) => {
  const [, withHeaders, path, body] = /^\$ curl (-i )?'http:\/\/127\.0\.0\.1:8787(.*?)'(?: -d '(.*)')?$/.exec(command);
  const answer = await worker.send(path, { method: body ? "POST" : "GET", body });
  if (withHeaders) {
    const [status, ...headers] = shown.trim().split("\n");
    expect(status).toContain(` ${answer.status} `);
    for (const [name, value] of headers.map((line) => line.split(": ")))
      expect(answer.headers[name.toLowerCase()]).toBe(value);
  } else {
    expect(answer.json).toEqual(JSON.parse(shown, (_, value) => (value === "…" ? expect.any(String) : value)));
  }
});

describe("worker.md", () => {
  test("the table of requests", async () => {
    for (const [path, shown] of rows("worker", /^\/r\?/)) {
      const { headers, status } = await worker.send(path);
      expect([path, headers.location ?? String(status)]).toEqual([path, shown]);
    }
  });

  test("the table of settings has them all, with their defaults", () => {
    const settings = rows("worker", /^[A-Z_]+$/);
    const declared = readFileSync(join(root, "worker/env.ts"), "utf8").match(/[A-Z_]+(?=\?:)/g);
    expect(settings.map(([name]) => name)).toEqual(declared);
    expect(readSettings(Object.fromEntries(settings.filter(([, value]) => value !== "none")))).toEqual(
      readSettings({}),
    );
  });

  test("the files of samelink init", () => {
    expect(rows("worker", /\.(json|toml|mjs|yml|gitignore)$/).map(([name]) => name)).toEqual(
      Object.keys(PROJECT_FILES),
    );
  });

  test.each(["worker", "redirect-counts"])("the block that %s.md says to uncomment is in wrangler.toml", (page) => {
    const text = readFileSync(`docs/${page}.md`, "utf8");
    const [, block, binding] = /uncomment\s+the\s+`(.+?)`.*?binds\s+`(\w+)`/s.exec(text);
    const [, commented] = PROJECT_FILES["wrangler.toml"].split(`# ${block}\n`);
    expect(commented.split("\n")[0]).toContain(`"${binding}"`);
  });
});

test("api.md lists every code of the Worker, with its status", () => {
  const listed = rows("api", /^[a-z_]+$/).filter(([, status]) => /^\d+$/.test(status));
  expect(Object.fromEntries(listed.map(([code, status]) => [code, Number(status)]))).toEqual(REFUSAL_STATUS);
});

describe("signed-links.md", () => {
  const follow = (link: string) =>
    worker.send(link.replace("https://go.example.com", ""), { headers: { Host: "go.example.com" } });

  test("the command, and the recipe for its signature", async () => {
    const [, command, link] = blocks("signed-links", "console")[0].split("\n");
    expect((await runCli(command.split(" ").slice(2), { env: { SIGNING_SECRETS } })).stdout).toBe(`${link}\n`);
    expect((await follow(link)).headers.location).toBe("https://other.example/offer");

    const [recipe, sig] = blocks("signed-links", "console")[1].split("\n");
    const [, host, exp, url] = /printf '(.*?)'/.exec(recipe)[1].split("\\n");
    expect([signatureOf(host, exp, url, SIGNING_SECRETS), new URL(link).searchParams.get("sig")]).toEqual([sig, sig]);
  });

  test("the code", async () => {
    expect((await follow(runModule(blocks("signed-links", "js")[0]))).headers.location).toBe(
      "https://other.example/offer",
    );
  });
});

test.each(some(blocks("servers", "js")))("servers.md: server %$", async (code) => {
  const onFreePort = code.replace("port: 8787 }", 'port: 0, hostname: "127.0.0.1" }, ({ port }) => console.log(port)');
  expect(onFreePort).not.toBe(code);
  const env = { ALLOWED_HOSTS, API_TOKEN: TOKEN };
  const server = spawn(userNode, ["--input-type=module", "-e", onFreePort], { cwd: root, env });
  onTestFinished(() => server.kill());
  const [port] = await once(server.stdout, "data");
  const client = clientOf(`http://127.0.0.1:${Number(port)}`);
  expect((await client.follow("example.com/?gclid=1")).headers.location).toBe("https://example.com/");
  expect((await client.send("/v1/version")).status).toBe(401);
});

describe("middleware.md", () => {
  test("the code", () => {
    const [code] = blocks("middleware", "js");
    expect(runModule(code, process.execPath)).toBe(/\/\/ (.*)\n$/.exec(code)[1]);
  });

  test("the table of requests", async () => {
    const app = new Hono().use(stripTrackers({ mode: "rewrite" })).get("*", (c) => c.text(c.req.url));
    for (const [path, seen] of rows("middleware", /^\//)) {
      expect(await (await app.request(`https://example.com${path}`)).text()).toBe(`https://example.com${seen}`);
    }
  });
});
