import { cleanUrl, UrlError } from "../index.ts";
import { readExpiry } from "./expiry.ts";
import { importSecret, secretsFault, sign, splitSecrets } from "./signature.ts";

/**
 * Who will serve a signed link, and for how long.
 *
 * @example
 * const settings: SignSettings = { origin: "https://go.example.com", secrets: env.SIGNING_SECRETS, expires: "30d" };
 */
export interface SignSettings {
  /** The Worker's address. The link works on this host alone. */
  origin: string;
  /** The Worker's SIGNING_SECRETS, a comma list. The first one signs. */
  secrets: string;
  /** A moment, or a time from now such as "90s", "15m", "12h", "30d" or "2w". Never, by default. */
  expires?: Date | string;
}

/** Cloudflare refuses a longer URL before the Worker sees it. */
const MAX_LENGTH = 16_384;

/**
 * Makes a link that the Worker redirects to any host. Rejects with a UrlError: `invalid_options` for a bad setting,
 * or the code that `cleanUrl` gives a link that could never be followed.
 *
 * @example
 * await signUrl("https://other.example/offer", { origin: "https://go.example.com", secrets, expires: "30d" });
 * // "https://go.example.com/r?exp=…&sig=…&url=https%3A%2F%2Fother.example%2Foffer"
 */
export async function signUrl(input: string | { href: string }, settings: SignSettings): Promise<string> {
  const { origin, host, secret, exp } = readSettings(settings);
  // Only a check: the Worker cleans the link when it is followed, by its own config.
  cleanUrl(input);
  const url = typeof input === "string" ? input : input.href;
  const sig = await sign({ host, exp, url }, await importSecret(secret));
  const link = `${origin}/r?${exp && `exp=${exp}&`}sig=${sig}&url=${encode(url)}`;
  if (link.length > MAX_LENGTH)
    throw new UrlError("too_long", "The signed link would pass Cloudflare's limit of 16 KB.");
  return link;
}

function readSettings(settings: SignSettings): { origin: string; host: string; secret: string; exp: string } {
  const { origin, secrets, expires, ...others } = settings ?? {};
  // A misspelled `expires` would make a link that never does.
  for (const name of Object.keys(others)) refuse(`There is no setting "${name}". Give origin, secrets and expires.`);

  if (!/^https?:\/\/[^\s/\\?#@]+\/?$/i.test(origin) || !URL.canParse(origin)) {
    refuse("The origin must be the Worker's address with no path, such as https://go.example.com.");
  }
  const list = typeof secrets === "string" ? splitSecrets(secrets) : [];
  const secret = list[0] ?? refuse("There is no secret to sign with: give secrets the text of SIGNING_SECRETS.");
  const fault = secretsFault(list);
  if (fault) refuse(`SIGNING_SECRETS ${fault}.`);

  const worker = new URL(origin);
  return { origin: worker.origin, host: worker.host, secret, exp: expires === undefined ? "" : readExpiry(expires) };
}

function refuse(message: string): never {
  throw new UrlError("invalid_options", message);
}

/** Also escapes the marks at which Markdown, HTML attributes and mail programs would end the link. */
function encode(url: string): string {
  const escaped = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  try {
    return encodeURIComponent(url).replace(/[!'()*]|\.$/g, escaped);
  } catch {
    throw new UrlError("invalid_url", "The link holds half of a surrogate pair, which cannot be encoded.");
  }
}
