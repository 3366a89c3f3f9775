import { InvalidUrlError, urlHumanize, urlNormalize } from "../../src/compat/url-normalize/index.ts";
import { VERSION } from "../../src/version.ts";
import { parseCommand, usageError } from "../support/arguments.ts";
import type { Command } from "../support/command.ts";
import { CliError } from "../support/errors.ts";
import { writeStdout } from "../support/stdout.ts";

const TOOL = "url-normalize";

const COMMAND = {
  name: `compat ${TOOL}`,
  usage: "[FLAGS] URL",
  about: `Stands in for the ${TOOL} command of the Python package, with its flags
and results. The exit status is 0, or 1 for a link that it refuses, or 2 for a
mistake on the command line.`,
  positionals: ["[URL]"],
  flags: {
    "default-scheme": { short: "s", value: "SCHEME", help: "The scheme for a link without one (https)" },
    "default-domain": { short: "d", value: "HOST", help: "The host for a link that starts with /" },
    "filter-params": { short: "f", help: "Remove the parameters that are not allowed" },
    "param-allowlist": { short: "p", value: "A,B", help: "The names that -f allows, in place of the built-in ones" },
    humanize: { short: "H", help: "Print the link for reading, in Unicode" },
    charset: { short: "c", value: "NAME", help: "Accepted, and changes nothing: escapes are always UTF-8" },
    version: { short: "v", help: "Show the version" },
  },
  examples: [
    [`samelink compat ${TOOL} -f -p page,id "example.com?page=1&ref=x"`, "Keep two parameters"],
    [`samelink compat ${TOOL} -d example.com /logo.png`, "Complete a path"],
  ],
} as const satisfies Command;

export default async function compat([tool, ...rest]: string[]): Promise<number> {
  const wantsHelp = tool === "--help" || tool === "-h";
  if (tool !== TOOL && !wantsHelp) {
    throw usageError({ name: "compat" }, `Name the command to stand in for: samelink ${COMMAND.name} ${COMMAND.usage}`);
  }
  const { flags, positionals } = await parseCommand(COMMAND, wantsHelp ? [tool] : rest);
  if (flags.version) {
    await writeStdout(`${TOOL} 3.0.0 (samelink ${VERSION})\n`);
    return 0;
  }
  const [url] = positionals;
  if (url === undefined) throw usageError(COMMAND, `URL is missing: samelink ${COMMAND.name} ${COMMAND.usage}`);

  const allowlist = flags["param-allowlist"];
  try {
    const result = (flags.humanize ? urlHumanize : urlNormalize)(url, {
      defaultScheme: flags["default-scheme"],
      defaultDomain: flags["default-domain"],
      filterParams: flags["filter-params"],
      paramAllowlist: allowlist ? allowlist.split(",") : null,
    });
    await writeStdout(`${result}\n`);
    return 0;
  } catch (error) {
    throw error instanceof InvalidUrlError ? new CliError(error.message) : error;
  }
}
