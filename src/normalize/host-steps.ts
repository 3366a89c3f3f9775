// The steps on the scheme, the credentials, the host and the port.
import { defaultPort, isHttp, type Url } from "../parse/url.ts";
import type { Plan } from "./plan.ts";
import { BAD_LABEL, LOCAL_HOST, type Problem } from "./problems.ts";
import { withoutTrailingDot, withoutWww } from "./sites.ts";
import type { Trace } from "./trace.ts";

const BAD_KEY_HOST = /^\.|\.\.|[^\w.-]/;
/** Has no dot but a trailing one, or is under `localhost`. An IPv6 address is neither. */
const LOCAL = /(?:^[^.[]*|\.localhost)\.?$/;

export function cleanAuthority(url: Url, { settings, isKey }: Plan, trace: Trace): Problem | undefined {
  if (settings.stripCredentials) url.username = url.password = "";
  trace?.("credentials", url);
  if (!isHttp(url.scheme)) return;

  const { port } = url;
  const host = url.host as string;
  if (isKey && host[0] !== "[" && BAD_KEY_HOST.test(host)) return BAD_LABEL;
  if (!settings.allowLocal && LOCAL.test(host)) return LOCAL_HOST;

  url.scheme = settings.forceScheme ?? url.scheme;
  trace?.("scheme", url);
  // Once the scheme is gone, the port of either scheme says nothing.
  if (port === defaultPort(url.scheme) || (isKey && settings.stripScheme && (port === "80" || port === "443"))) {
    url.port = "";
  }
  trace?.("port", url);
  if (isKey) url.host = withoutTrailingDot(host);
  trace?.("trailing-dot", url);
  if (settings.stripWww) url.host = withoutWww(url.host as string);
  trace?.("www", url);
}
