// The parts of a key, as rules see them.
import { rootOfParsedHost } from "../../src/domain/root-domain.ts";
import { cut } from "../../src/parse/parser.ts";
import { withoutWww } from "../../src/rules/hosts.ts";
import { nameOf } from "../../src/rules/names.ts";

/** Stands for the fragment among the parameters' names. */
export const FRAGMENT = "#";

export interface KeyShape {
  /** Without `www.` and the port. */
  host: string;
  path: string;
  /** The query and the fragment, with their marks. */
  rest: string;
}

const UP_TO_HOST = /^(?:https?:\/\/)?(?:[^/?#@]*@)?(\[[^\]]*\]|[^/?#:]*)/;
const UP_TO_PATH = new RegExp(`${UP_TO_HOST.source}[^/?#]*([^?#]*)`);

export function shapeOf(key: string): KeyShape {
  const [start = "", host = "", path = ""] = UP_TO_PATH.exec(key) ?? [];
  return { host: withoutWww(host), path, rest: key.slice(start.length) };
}

export const hostOf = (key: string): string => withoutWww(UP_TO_HOST.exec(key)?.[1] ?? "");

export const rootOf = (host: string): string => rootOfParsedHost(host, true) ?? host;

/** A `rootOf` that remembers its answers, for a pass over a whole table. */
export function rootFinder(): (host: string) => string {
  const roots = new Map<string, string>();
  return (host) => {
    if (!roots.has(host)) roots.set(host, rootOf(host));
    return roots.get(host) as string;
  };
}

export const segmentsOf = (path: string): string[] => path.match(/[^/]+/g) ?? [];

/** A key as an input for the engine, where a `base` would make it a relative link. */
export const asLink = (key: string): string => (/^https?:\/\//.test(key) ? key : `https://${key}`);

/** Each parameter's value by its name. The values of a repeated name are joined by `&`. */
export function paramsOf(rest: string): Map<string, string> {
  const params = new Map<string, string>();
  const [query, fragment] = cut(rest, "#");
  for (const pair of query.length > 1 ? query.slice(1).split("&") : []) {
    const name = nameOf(pair);
    const value = cut(pair, "=")[1] ?? "";
    params.set(name, params.has(name) ? `${params.get(name)}&${value}` : value);
  }
  if (fragment) params.set(FRAGMENT, fragment);
  return params;
}

/** The names whose values differ, or that only one side has. */
export function differingNames(a: ReadonlyMap<string, string>, b: ReadonlyMap<string, string>): string[] {
  const names = [...a.keys()].filter((name) => a.get(name) !== b.get(name));
  for (const name of b.keys()) if (!a.has(name)) names.push(name);
  return names;
}

/** Whether a rule would take this text as it stands, and as no wildcard or placeholder. */
export const isLiteral = (text: string): boolean => /^[^*:][^*]*$/.test(text);
