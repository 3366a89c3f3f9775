// Lists of parameter names. Names match in any letter case, after decoding.
import { C0_CONTROL_SET, percentEncode } from "../parse/percent.ts";
import { DECODED, respell } from "./spelling.ts";

/** Says whether a list holds a name that `nameOf` gave. */
export type NameList = (name: string) => boolean;

function fold(name: string): string {
  return name.replace(/\+/g, " ").toLowerCase();
}

/** The name of a `name=value` pair, in the form that lists compare. */
export function nameOf(pair: string): string {
  const equals = pair.indexOf("=");
  const name = equals < 0 ? pair : pair.slice(0, equals);
  return /[%+A-Z]/.test(name) ? fold(respell(name, DECODED)) : name;
}

/** Whether `name` is `parts` with anything between them. Never going back keeps `*a*a*a*` linear. */
function matchesWildcard(name: string, parts: string[]): boolean {
  if (!name.startsWith(parts[0] as string)) return false;
  let from = (parts[0] as string).length;
  for (let i = 1; i < parts.length - 1; i++) {
    const part = parts[i] as string;
    const found = name.indexOf(part, from);
    if (found < 0) return false;
    from = found + part.length;
  }
  const ending = parts[parts.length - 1] as string;
  return name.length - from >= ending.length && name.endsWith(ending);
}

/** Compiles names that are already in the form that lists compare, as the built-in ones are. */
function compileNames(names: string[]): NameList {
  const exact = new Set(names);
  const wildcards = names.filter((name) => name.includes("*")).map((name) => name.split("*"));
  return (name) => exact.has(name) || wildcards.some((parts) => matchesWildcard(name, parts));
}

export function builtInNames(names: string | undefined): NameList {
  return compileNames(names ? names.split(" ") : []);
}

export function userNames(names: readonly string[] | undefined): NameList | undefined {
  return names && compileNames(names.map((name) => fold(percentEncode(name, C0_CONTROL_SET))));
}
