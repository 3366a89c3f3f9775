import { parse } from "./parser.ts";
import { defaultPort, hostAndPort, isHttp, serialize, type Url } from "./url.ts";

/** The fields of the standard `URL` class, as plain data. */
export interface ParsedUrl {
  href: string;
  origin: string;
  protocol: string;
  username: string;
  password: string;
  host: string;
  hostname: string;
  port: string;
  pathname: string;
  search: string;
  hash: string;
}

/** https://url.spec.whatwg.org/#concept-url-origin */
function originOf(url: Url): string {
  if (defaultPort(url.scheme)) return `${url.scheme}://${hostAndPort(url)}`;
  const inner = url.scheme === "blob" && parse(url.path);
  return inner && isHttp(inner.scheme) ? originOf(inner) : "null";
}

export function fieldsOf(url: Url): ParsedUrl {
  return {
    href: serialize(url),
    origin: originOf(url),
    protocol: `${url.scheme}:`,
    username: url.username,
    password: url.password,
    host: hostAndPort(url),
    hostname: url.host ?? "",
    port: url.port,
    pathname: url.path,
    search: url.query ? `?${url.query}` : "",
    hash: url.fragment ? `#${url.fragment}` : "",
  };
}
