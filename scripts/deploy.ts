// Deploys the Worker to Cloudflare: `npm run deploy -- [wrangler's flags]`, such as --dry-run or --env NAME.
// wrangler builds it, by the command in wrangler.toml. This checks first that its settings and config would let it serve.
import { spawnSync } from "node:child_process";
import { parseArgs } from "node:util";
import { unstable_readConfig } from "wrangler";
import { reportFailure } from "../cli/support/errors.ts";
import { checkSettings, projectConfig, readVars } from "./worker/project.ts";

function deploy(args: string[]): number {
  const { values } = parseArgs({
    args,
    strict: false,
    options: {
      config: { type: "string", short: "c" },
      env: { type: "string", short: "e" },
      var: { type: "string", multiple: true },
    },
  });
  const flags = values as { config?: string; env?: string; var?: string[] };
  const { vars } = unstable_readConfig({ config: flags.config, env: flags.env }, { hideWarnings: true });
  checkSettings({ ...vars, ...readVars(flags.var) });
  projectConfig();

  const wrangler = "node_modules/wrangler/bin/wrangler.js";
  return spawnSync(process.execPath, [wrangler, "deploy", ...args], { stdio: "inherit" }).status ?? 1;
}

try {
  process.exitCode = deploy(process.argv.slice(2));
} catch (error) {
  process.exitCode = reportFailure(error);
}
