import { Hono } from "hono";
import type { Config } from "../src/index.ts";
import { answerError } from "./answer-error.ts";
import { allowOrigins, requireToken } from "./api/access.ts";
import { addApiRoutes } from "./api/routes.ts";
import { stripTrackers } from "./middleware.ts";
import { optionsFor } from "./options.ts";
import { createPlayground } from "./playground/page.ts";
import { rateLimit } from "./rate-limit.ts";
import { createRedirect } from "./redirect/route.ts";
import { onlyMethods, Refusal } from "./refusal.ts";
import { readSettings, SettingError, type WorkerSettings } from "./settings.ts";
import { askOrigin } from "./site/proxy.ts";

/** Builds the app that the settings ask for. What they turn off is never routed, so it costs a request nothing. */
export function createApp(config: Config, env: object): Hono {
  const app = new Hono();
  app.onError(answerError);
  app.notFound((c) => answerError(new Refusal("not_found", "There is nothing at this address."), c));

  let settings: WorkerSettings;
  try {
    settings = readSettings({ ...env });
  } catch (error) {
    if (!(error instanceof SettingError)) throw error;
    console.error(error.message);
    const refusal = new Refusal("bad_setting", error.message);
    return app.all("*", (c) => answerError(refusal, c));
  }

  if (settings.siteMode === "off") {
    addOwnRoutes(app, config, settings);
  } else {
    const { siteMode: mode, redirectStatus: status, cacheSeconds } = settings;
    app.use(stripTrackers({ mode, status, cacheSeconds, options: optionsFor(config, "link") }));
    app.all("*", (c) => askOrigin(c.req.raw));
  }
  return app;
}

function addOwnRoutes(app: Hono, config: Config, settings: WorkerSettings): void {
  const { rateLimiter, corsOrigins, apiTokens } = settings;

  const redirect = createRedirect(optionsFor(config, "link"), settings);
  const refuseMethod = onlyMethods("GET, HEAD");
  if (rateLimiter) app.use("/r", rateLimit(rateLimiter));
  // Hono has a fast, synchronous path for a route with a single handler, so this one checks the method itself.
  app.all("/r", ({ req: { raw } }) => (raw.method === "GET" || raw.method === "HEAD" ? redirect(raw) : refuseMethod()));

  if (settings.api) {
    // In this order a page can read a 429 or a 401, and guessing tokens counts against the limit.
    if (corsOrigins.length > 0) app.use("/v1/*", allowOrigins(corsOrigins));
    if (rateLimiter) app.use("/v1/*", rateLimit(rateLimiter));
    if (apiTokens.length > 0) app.use("/v1/*", requireToken(apiTokens));
    addApiRoutes(app, config, apiTokens.length > 0);
  }

  if (settings.playground) app.get("/", createPlayground(config)).all(refuseMethod);
}
