// Finds the property names that a warehouse bundle may shorten. On BigQuery each byte saved is room for a config.
import { readdirSync, readFileSync } from "node:fs";

const ENGINE_FOLDERS = ["src/parse", "src/normalize", "src/rules", "src/domain"];

/** Options come in from outside under their own names. */
const OPTIONS_FILE = "src/normalize/settings.ts";

/** Read from an input, or written to a record for SQL. Its other fields are in snake_case, unlike the engine's. */
const OUTSIDE_NAMES = ["href", "host", "path"];

const BUILT_INS = [Array, Error, Function, JSON, Map, Math, Number, Object, RegExp, Set, String, Uint8Array];

function membersOfInterfaces(source: string): string[] {
  const bodies = source.match(/^(export )?interface \w+.*\{\n[\s\S]*?^\}/gm) ?? [];
  return bodies.flatMap((body) => body.match(/(?<=^ {2})\w+(?=\??:)/gm) ?? []);
}

function namesOfBuiltIns(): string[] {
  const owners = BUILT_INS.flatMap((builtIn) => [builtIn, (builtIn as { prototype?: object }).prototype ?? {}]);
  // Some names are only on instances: a match, a pattern, and a step of an iterator.
  return [...owners, /./.exec("a"), /./, [].values().next()].flatMap((owner) => Object.getOwnPropertyNames(owner));
}

/**
 * Matches the members of the engine's own interfaces, except those that could also be reached in another way:
 * an option, a field of a result, a member of a built-in, or a name that stands in quotes somewhere.
 */
export function privateProperties(): RegExp {
  const sources = ENGINE_FOLDERS.flatMap((folder) =>
    readdirSync(folder)
      .filter((file) => file.endsWith(".ts"))
      .map((file) => readFileSync(`${folder}/${file}`, "utf8")),
  );
  const reserved = new Set([
    ...membersOfInterfaces(readFileSync(OPTIONS_FILE, "utf8")),
    ...OUTSIDE_NAMES,
    ...namesOfBuiltIns(),
    ...sources.flatMap((source) => source.match(/(?<=")\w+(?=")/g) ?? []),
  ]);
  const names = sources.flatMap(membersOfInterfaces).filter((name) => !reserved.has(name));
  return new RegExp(`^(${names.join("|")})$`);
}
