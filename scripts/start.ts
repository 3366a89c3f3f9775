// Runs the Worker in workerd, with the settings of wrangler.toml and .dev.vars: `npm start -- [--port N]`.
// Miniflare runs it directly, without the proxy that `wrangler dev` puts in front and that slows it tenfold.
import { parseArgs } from "node:util";
import { convertV4MiniflareOptions, Miniflare, type V4WorkerOptions } from "miniflare";
import { unstable_getMiniflareWorkerOptions } from "wrangler";
import { numberFlag } from "../cli/support/arguments.ts";
import { CliError, reportFailure, UsageError } from "../cli/support/errors.ts";
import type { WorkerSettings } from "../worker/settings.ts";
import { bundleWorker } from "./build/worker.ts";
import { localZone } from "./worker/local-zone.ts";
import { checkSettings, projectConfig, readVars } from "./worker/project.ts";

const HOST = "127.0.0.1";
const USAGE = `Usage: npm start -- [--port N] [--var NAME:VALUE]… [--origin URL]

  --port N           Listen here, not on 8787; 0 takes any free port
  --var NAME:VALUE   Override a setting of wrangler.toml
  --origin URL       With SITE_MODE, the site to stand in front of`;

function readOrigin(text: string): URL {
  if (/^http:\/\//.test(text) && URL.canParse(text)) return new URL(text);
  throw new UsageError("--origin takes an http URL, such as http://127.0.0.1:3000.");
}

function linksToTry(url: URL, { siteMode, allowedHosts, api, playground }: WorkerSettings): string[] {
  if (siteMode !== "off") return [`Try         ${url}?id=7&utm_source=newsletter`];
  const host = allowedHosts.find((pattern) => pattern !== "*")?.replace("*", "www") ?? "example.com";
  const link = encodeURIComponent(`https://${host}/page?id=7&utm_source=newsletter`);
  return [
    `Try         ${url}r?url=${link}`,
    ...(api ? [`API         ${url}v1/normalize?url=${link}`] : []),
    ...(playground ? [`Playground  ${url}`] : []),
  ];
}

/** A killed parent sends no signal, and would leave workerd holding the port. */
function exitWithParent(): void {
  const parent = process.ppid;
  setInterval(() => process.ppid === parent || process.exit(1), 500).unref();
}

async function start(): Promise<void> {
  const { values: flags } = parseArgs({
    options: {
      port: { type: "string" },
      var: { type: "string", multiple: true },
      origin: { type: "string" },
      help: { type: "boolean" },
    },
  });
  if (flags.help) return console.log(USAGE);
  const port = numberFlag("port", flags.port, { fallback: 8787, max: 65_535 });

  const workerOptions = unstable_getMiniflareWorkerOptions("wrangler.toml").workerOptions as V4WorkerOptions;
  const bindings = { ...workerOptions.bindings, ...readVars(flags.var) };
  const settings = checkSettings(bindings);
  if (settings.siteMode !== "off" && flags.origin === undefined) {
    throw new UsageError("SITE_MODE needs a site to stand in front of: npm start -- --origin http://127.0.0.1:3000");
  }

  const zones = flags.origin === undefined ? [] : [localZone("zone", readOrigin(flags.origin))];
  const front = { type: "ESModule", path: "scripts/worker/local-front.js" } as const;
  const contents = await bundleWorker(projectConfig());
  const bundle = { type: "ESModule", path: "scripts/worker/worker.js", contents } as const;
  const worker: V4WorkerOptions = {
    name: "samelink",
    // The first module is the main one. A site's uploads go straight through.
    modules: settings.siteMode === "off" ? [front, bundle] : [bundle],
    compatibilityDate: workerOptions.compatibilityDate,
    compatibilityFlags: workerOptions.compatibilityFlags,
    ratelimits: workerOptions.ratelimits,
    bindings,
    outboundService: zones[0]?.name,
  };

  // Miniflare ends workerd when this process exits, or gets SIGINT, SIGTERM or SIGHUP.
  const server = new Miniflare(convertV4MiniflareOptions({ cf: false, host: HOST, port, workers: [worker, ...zones] }));
  exitWithParent();
  const url = await server.ready.catch((error: Error) => {
    if (!/address already in use/i.test(error.message)) throw error;
    throw new CliError(`Port ${port} is in use. Choose another, as in: npm start -- --port ${port + 1}`);
  });
  const links = linksToTry(url, settings).map((line) => `  ${line}\n`);
  console.log(`\nsamelink is ready on ${url.origin}\n\n${links.join("")}\nPress Ctrl-C to stop.`);
}

await start().catch((error: unknown) => process.exit(reportFailure(error)));
