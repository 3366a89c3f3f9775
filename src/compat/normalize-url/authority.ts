import { parseHost } from "../../parse/host.ts";
import { defaultPort, isHttp, type Url } from "../../parse/url.ts";
import { trimEnd } from "../shared/text.ts";
import { decodeUnreserved, upperCaseEscapes } from "./escapes.ts";
import { isOn, type Options } from "./options.ts";

/** `www.` before something that can stand as a domain without it. */
const WWW_AND_DOMAIN = /^www\.(?!www\.)[a-z\d-]{1,63}\.[a-z\d.-]{2,63}$/;

/** The dots stay where the host would be another without them, as `1.2.3..` would be 1.2.0.3. */
function withoutTrailingDots(host: string, scheme: string): string {
  if (!host.endsWith(".")) return host;
  const name = trimEnd(host, ".") || ".";
  return parseHost(name) === name && !(scheme === "file" && name === "localhost") ? name : host;
}

function normalizeHost(host: string, scheme: string, stripsWww: boolean): string {
  const name = stripsWww && WWW_AND_DOMAIN.test(host) ? host.slice(4) : host;
  return defaultPort(scheme) === undefined ? upperCaseEscapes(name) : withoutTrailingDots(name, scheme);
}

export function normalizeAuthority(url: Url, options: Options): void {
  if (isHttp(url.scheme) && (options.forceHttp || options.forceHttps)) {
    url.scheme = options.forceHttp ? "http" : "https";
    if (url.port === defaultPort(url.scheme)) url.port = "";
  }
  if (options.removeExplicitPort) url.port = "";
  const stripsCredentials = isOn(options.stripAuthentication);
  url.username = stripsCredentials ? "" : decodeUnreserved(url.username);
  url.password = stripsCredentials ? "" : decodeUnreserved(url.password);
  url.host &&= normalizeHost(url.host, url.scheme, isOn(options.stripWWW));
}
