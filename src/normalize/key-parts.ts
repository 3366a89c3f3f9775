import { createUrl, hostAndPort, type Url } from "../parse/url.ts";
import { normalizeToParts } from "./pipeline.ts";
import type { Plan } from "./plan.ts";
import type { Problem } from "./problems.ts";
import { toText } from "./run.ts";
import { scan } from "./scan.ts";

/** The parts of a key that need neither the suffix list nor a hash. */
export interface KeyParts {
  normalizedUrl: string;
  host: string;
  /** The host and the port. */
  parentNormalizedUrl: string;
  /** Empty when there is none. */
  path: string;
  /** Without the `?`; empty when there is none. */
  queryString: string;
}

/** Takes apart what the fast path gave, which has neither credentials nor a port. */
function partsOf(text: string): Url {
  const [, host = "", path = "", query = ""] = /^(?:https?:\/\/)?([^/?#]*)([^?#]*)\??([^#]*)/.exec(text) ?? [];
  return createUrl("", host, path, query, null);
}

export function keyParts(input: unknown, plan: Plan): KeyParts | Problem {
  const scanned = scan(input, plan);
  const url = scanned ? partsOf(scanned) : normalizeToParts(input, plan);
  if (typeof url === "number") return url;
  const normalizedUrl = scanned ?? toText(url);
  if (typeof normalizedUrl === "number") return normalizedUrl;
  return {
    normalizedUrl,
    host: url.host ?? "",
    parentNormalizedUrl: hostAndPort(url),
    path: url.path,
    queryString: url.query ?? "",
  };
}
