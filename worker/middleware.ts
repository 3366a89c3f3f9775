import type { Context, MiddlewareHandler } from "hono";
import { type Options, UrlError } from "../src/index.ts";
import { cacheControl, MAX_CACHE_SECONDS, REDIRECT_STATUSES } from "./redirect/policy.ts";
import { createQueryCleaner } from "./site/query-cleaner.ts";

/**
 * How `stripTrackers` works.
 *
 * @example
 * const settings: StripTrackersSettings = { mode: "redirect", status: 301, options: { dropParams: ["ref"] } };
 */
export interface StripTrackersSettings {
  /** `redirect` (the default) sends the browser to the clean URL. `rewrite` shows it only to later handlers. */
  mode?: "redirect" | "rewrite";
  /** The status of a redirect. 302 by default. */
  status?: 301 | 302 | 307 | 308;
  /** How long a cache may keep a redirect. 0 by default. */
  cacheSeconds?: number;
  /** As for `cleanUrl`. Only those that bear on the query apply. */
  options?: Options;
}

/** Ends a URL that the site itself asked for, trackers and all. */
const KEEP_MARK = "&samelink=keep";

/**
 * Hono middleware that takes tracking parameters off GET and HEAD requests. It changes only the query.
 * Throws a UrlError with the code `invalid_options` for a bad setting.
 *
 * @example
 * const app = new Hono();
 * app.use(stripTrackers({ mode: "rewrite" }));
 * app.get("/page", (c) => c.text(c.req.url)); // /page?id=7&fbclid=x arrives as /page?id=7
 */
export function stripTrackers(settings: StripTrackersSettings = {}): MiddlewareHandler {
  const { mode, status, cacheSeconds, options } = checked(settings);
  const clean = createQueryCleaner(options);

  return async (c, next) => {
    const { method, url } = c.req.raw;
    if (method !== "GET" && method !== "HEAD") return next();
    if (url.endsWith(KEEP_MARK) && url.includes("?")) {
      c.req.raw = new Request(url.slice(0, -KEEP_MARK.length), c.req.raw);
      return next();
    }

    const target = clean(url);
    if (target !== null) {
      // The Location is absolute, so that a path such as //other.example cannot be read as a host.
      const headers = { Location: target, "Cache-Control": cacheControl(cacheSeconds) };
      if (mode === "redirect") return c.body(null, status, headers);
      c.req.raw = new Request(target, c.req.raw);
    }
    await next();
    breakLoop(c, target ?? url, clean);
  };
}

/**
 * A site may answer `/` with a redirect to `/?utm_source=home`. Cleaning that would ask for `/` again, for ever,
 * so such a redirect gets a mark that lets it through.
 */
function breakLoop(c: Context, asked: string, clean: (url: string) => string | null): void {
  const location = c.res.status >= 300 && c.res.status < 400 ? c.res.headers.get("Location") : null;
  if (location === null || !URL.canParse(location, asked)) return;
  const { origin, pathname, search, hash } = new URL(location, asked);
  const next = origin + pathname + search;
  if (clean(next) === new URL(asked).href) c.header("Location", next + KEEP_MARK + hash);
}

function checked(settings: StripTrackersSettings): Required<StripTrackersSettings> {
  const refuse = (fault: string): never => {
    throw new UrlError("invalid_options", `stripTrackers: ${fault}.`);
  };
  if (typeof settings !== "object" || settings === null) refuse('give an object, such as { mode: "rewrite" }');
  const { mode = "redirect", status = 302, cacheSeconds = 0, options = {}, ...others } = settings;
  for (const name of Object.keys(others)) refuse(`there is no setting "${name}"`);
  if (mode !== "redirect" && mode !== "rewrite") refuse('"mode" must be "redirect" or "rewrite"');
  if (!REDIRECT_STATUSES.includes(status)) refuse(`"status" must be one of ${REDIRECT_STATUSES.join(", ")}`);
  if (!Number.isInteger(cacheSeconds) || cacheSeconds < 0 || cacheSeconds > MAX_CACHE_SECONDS) {
    refuse(`"cacheSeconds" must be a whole number from 0 to ${MAX_CACHE_SECONDS}`);
  }
  return { mode, status, cacheSeconds, options };
}
