import type { Flags, FlagValues } from "./command.ts";

const group = "Options (each overrides the config file)";
const toggle = (help: string) => ({ help, negatable: true, group }) as const;
const names = (help: string) => ({ help, value: "NAMES", multiple: true, group }) as const;

/** For a command that takes the config file as it is. */
export const CONFIG_FLAGS = {
  config: { value: "FILE", help: "Read this in place of the nearest samelink.config.json" },
  "no-config": { help: "Read no config file" },
} as const satisfies Flags;

/** The engine's options under their names in kebab-case. `sites` and `rules` have no flag: they belong in the config file. */
const ENGINE_FLAGS = {
  preset: { choices: ["key", "link", "safe"], help: "Which defaults to start from", group },
  edition: { value: "YEAR", help: "Which built-in rules: 2026, 2027 or latest", group },
  base: { value: "URL", help: "Resolve relative links against this", group },
  "default-scheme": { choices: ["https", "http", "none"], help: 'For links without one; "none" refuses them', group },
  "force-scheme": { choices: ["https", "http"], help: "Give every link this scheme", group },
  "drop-params": names("Also drop these: a comma list, * is a wildcard"),
  "keep-params": names("Never remove these"),
  "only-params": names("Remove every parameter but these"),
  fragment: { choices: ["keep", "routes", "drop"], help: "What becomes of the part after #", group },
  trackers: toggle("Remove known tracking parameters"),
  unwrap: toggle("Unwrap click-through wrappers and AMP caches"),
  "site-rules": toggle("Use sites' own trackers and same-page forms"),
  "sort-params": toggle("Sort parameters, and remove exact repeats"),
  "drop-empty-params": toggle("Remove parameters without a value"),
  "strip-scheme": toggle("Remove http:// and https://"),
  "strip-www": toggle("Remove www."),
  "strip-trailing-slash": toggle("Remove the slash at the end of the path"),
  "strip-credentials": toggle("Remove user:password@"),
  "strip-index": toggle("Remove index.html, index.htm and index.php"),
  "collapse-slashes": toggle("Write repeated slashes once"),
  lowercase: toggle("Lower-case the path and the query too"),
  "allow-local": toggle("Accept hosts without a dot"),
  "private-domains": toggle("Honour private suffixes such as github.io"),
} as const satisfies Flags;

/** For a command that normalizes links: the config file, and a flag for each option. */
export const OPTION_FLAGS = { ...CONFIG_FLAGS, ...ENGINE_FLAGS } as const;

export type OptionFlagValues = FlagValues<typeof OPTION_FLAGS>;

/** Names given on the command line join those of the config file. For every other option the flag wins. */
const ADDITIVE = ["dropParams", "keepParams"];

/** The options of a config file's section, with the flags laid over them. */
export function applyOptionFlags(section: object | undefined, flags: OptionFlagValues): Record<string, unknown> {
  const options: Record<string, unknown> = { ...section };
  for (const flagName of Object.keys(ENGINE_FLAGS) as (keyof typeof ENGINE_FLAGS)[]) {
    const value = flags[flagName];
    // The preset has picked the section, which may set one of its own.
    if (value === undefined || flagName === "preset") continue;
    const name = flagName.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    if (Array.isArray(value)) {
      const inherited = ADDITIVE.includes(name) ? ((options[name] as string[] | undefined) ?? []) : [];
      const listed = value.flatMap((list) => list.split(",")).map((each) => each.trim());
      options[name] = [...inherited, ...listed.filter(Boolean)];
    } else {
      options[name] = name === "defaultScheme" && value === "none" ? null : value;
    }
  }
  return options;
}
