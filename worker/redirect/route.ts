import type { Options } from "../../src/index.ts";
import { importSecret, type SigningKey, verify } from "../../src/sign/signature.ts";
import { warningPage } from "../pages/notices.ts";
import { queryOf } from "../query.ts";
import { Refusal } from "../refusal.ts";
import type { WorkerSettings } from "../settings.ts";
import { allowHosts } from "./allowed-hosts.ts";
import { createLocator } from "./location.ts";
import { cacheControl } from "./policy.ts";
import { readRedirectRequest } from "./request.ts";

/** Answers a request to `/r`, given its URL. It returns a promise only when it has a signature to check. */
export type Redirect = (requestUrl: string) => Response | Promise<Response>;

function headersFor(cacheSeconds: number): Headers {
  return new Headers({ "Cache-Control": cacheControl(cacheSeconds), "Referrer-Policy": "no-referrer" });
}

export function createRedirect(options: Options, settings: WorkerSettings): Redirect {
  const locate = createLocator(options);
  const isAllowed = allowHosts(settings.allowedHosts);
  // A Response copies its headers, so one object serves all requests, and workerd checks its names only once.
  const usualHeaders = headersFor(settings.cacheSeconds);
  let keys: SigningKey[] | undefined;

  function redirect(location: string, cacheSeconds: number): Response {
    const headers = cacheSeconds === settings.cacheSeconds ? usualHeaders : headersFor(cacheSeconds);
    headers.set("Location", location);
    return new Response(null, { status: settings.redirectStatus, headers });
  }

  function unlisted(location: string): Response {
    if (settings.unlistedHosts === "warn") return warningPage(location);
    throw new Refusal("host_not_allowed", "The link leads to a host that is not allowed, and has no valid signature.");
  }

  async function isSigned(requestUrl: string, url: string, exp: string, sig: string): Promise<boolean> {
    keys ??= await Promise.all(settings.signingSecrets.map(importSecret));
    return verify({ host: new URL(requestUrl).host, exp, url }, sig, keys);
  }

  return (requestUrl) => {
    const { link, signature } = readRedirectRequest(queryOf(requestUrl));
    const location = locate(link);
    const secondsLeft = signature?.exp ? Number(signature.exp) - Date.now() / 1000 : Infinity;
    const cacheSeconds = Math.min(settings.cacheSeconds, Math.floor(secondsLeft));

    if (isAllowed(location)) return redirect(location, cacheSeconds);
    if (!signature || secondsLeft <= 0) return unlisted(location);
    return isSigned(requestUrl, link, signature.exp, signature.sig).then((signed) =>
      signed ? redirect(location, cacheSeconds) : unlisted(location),
    );
  };
}
