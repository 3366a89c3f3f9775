import type { MiddlewareHandler } from "hono";
import { logFailure } from "./answer-error.ts";
import type { RateLimiter } from "./env.ts";
import { Refusal } from "./refusal.ts";

/** The binding does not tell its period, which is 10 or 60 seconds. The longer wait is always enough. */
const RETRY_AFTER_SECONDS = "60";

/** Answers 429 to a client that is over the binding's limit. */
export function rateLimit(limiter: RateLimiter): MiddlewareHandler {
  return async (c, next) => {
    if (await isOverLimit(limiter, clientOf(c.req.header("CF-Connecting-IP") ?? ""))) {
      throw new Refusal("rate_limited", "Too many requests. Try again in a minute.", {
        "Retry-After": RETRY_AFTER_SECONDS,
      });
    }
    await next();
  };
}

async function isOverLimit(limiter: RateLimiter, key: string): Promise<boolean> {
  try {
    return !(await limiter.limit({ key })).success;
  } catch (error) {
    // The limit guards cost, not access, so a counter that is down should not break every link.
    logFailure("RATE_LIMITER failed", error);
    return false;
  }
}

/** An IPv4 address, or the /64 of an IPv6 one: a single subscriber has all of that to choose from. */
function clientOf(address: string): string {
  if (!address.includes(":") || address.includes(".")) return address || "unknown";
  const [head = [], tail = []] = address.split("::").map((part) => (part ? part.split(":") : []));
  const zeros = Array<string>(Math.max(0, 8 - head.length - tail.length)).fill("0");
  return [...head, ...zeros, ...tail].slice(0, 4).join(":");
}
