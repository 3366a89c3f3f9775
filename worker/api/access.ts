import type { MiddlewareHandler } from "hono";
import { cors } from "hono/cors";
import { timingSafeEqual } from "hono/utils/buffer";
import { Refusal } from "../refusal.ts";

/** Lets pages on these origins call the API. It answers preflights itself, since they carry no token. */
export function allowOrigins(origins: string[]): MiddlewareHandler {
  return cors({
    origin: origins.includes("*") ? "*" : origins,
    allowMethods: ["GET", "HEAD", "POST"],
    allowHeaders: ["Authorization", "Content-Type"],
    exposeHeaders: ["Retry-After"],
    maxAge: 7200,
  });
}

/** Answers 401 unless the request bears one of the tokens. */
export function requireToken(tokens: string[]): MiddlewareHandler {
  return async (c, next) => {
    const given = /^Bearer +(\S+)$/i.exec(c.req.header("Authorization") ?? "")?.[1] ?? "";
    const matches = await Promise.all(tokens.map((token) => timingSafeEqual(token, given)));
    if (!matches.includes(true)) {
      throw new Refusal("unauthorized", "This API needs a valid token, sent as Authorization: Bearer TOKEN.", {
        "WWW-Authenticate": 'Bearer realm="samelink"',
      });
    }
    await next();
  };
}
