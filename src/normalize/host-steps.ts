// The steps on the scheme, the credentials, the host and the port.
import { defaultPort, isHttp, type Url } from "../parse/url.ts";
import type { Plan } from "./plan.ts";
import { BAD_LABEL, LOCAL_HOST, type Problem } from "./problems.ts";
import { withoutTrailingDot, withoutWww } from "./sites.ts";
import type { Trace } from "./trace.ts";

const BAD_KEY_HOST = /[^\w.-]|^\.|\.\.|\.$/;
const LOCAL = /^[^.]*$|\.localhost$/;

function checkHost(host: string, { settings, isKey }: Plan): Problem | undefined {
  if (host[0] === "[") return;
  const name = withoutTrailingDot(host);
  if (isKey && (!name || BAD_KEY_HOST.test(name))) return BAD_LABEL;
  return !settings.allowLocal && LOCAL.test(name) ? LOCAL_HOST : undefined;
}

export function cleanAuthority(url: Url, plan: Plan, trace: Trace): Problem | undefined {
  const { settings, isKey } = plan;
  if (settings.stripCredentials) url.username = url.password = "";
  trace?.("credentials", url);
  if (!isHttp(url.scheme)) return;

  let host = url.host as string;
  const problem = checkHost(host, plan);
  if (problem) return problem;

  url.scheme = settings.forceScheme ?? url.scheme;
  trace?.("scheme", url);
  // Once the scheme is gone, the port of either scheme says nothing.
  const { port } = url;
  if (port === defaultPort(url.scheme) || (isKey && settings.stripScheme && (port === "80" || port === "443"))) {
    url.port = "";
  }
  trace?.("port", url);
  if (isKey) url.host = host = withoutTrailingDot(host);
  trace?.("trailing-dot", url);
  if (settings.stripWww) url.host = withoutWww(withoutTrailingDot(host)) + (host.endsWith(".") ? "." : "");
  trace?.("www", url);
  return;
}
