import { Fault } from "../fault.ts";
import { escapeBytes } from "./headers.ts";
import type { Answer } from "./http.ts";

const REDIRECTS = [301, 302, 303, 307, 308];
/** Twice what the common servers take in a request. */
const MAX_LOCATION_LENGTH = 16_384;

export const isRedirect = (status: number | null): boolean => status !== null && REDIRECTS.includes(status);
export const isSuccess = (status: number | null): boolean => status !== null && status >= 200 && status < 300;

/** An address as it is asked for: the fragment never reaches the server. */
export const withoutFragment = (href: string): string => href.replace(/#.*/, "");

/** Where a redirect leads, without any credentials. */
export function redirectTarget({ headers }: Answer, from: URL): URL {
  const [location, rival] = new Set(headers.get("location")?.map(escapeBytes));
  const base = withoutFragment(from.href);
  if (!location || rival !== undefined || location.length > MAX_LOCATION_LENGTH || !URL.canParse(location, base)) {
    throw new Fault("bad_redirect");
  }
  const target = new URL(location, base);
  if (target.protocol !== "http:" && target.protocol !== "https:") throw new Fault("unsupported_scheme");
  target.username = "";
  target.password = "";
  return target;
}
