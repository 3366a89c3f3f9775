import { UrlError } from "../errors.ts";

const SECONDS_IN: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };

/** The `exp` of a signed link, in Unix seconds, from a date or from a time such as "30d". */
export function readExpiry(expires: Date | string): string {
  const now = Date.now() / 1000;
  const exp = expires instanceof Date ? Math.floor(expires.getTime() / 1000) : Math.ceil(now) + durationOf(expires);
  if (!Number.isSafeInteger(exp)) {
    throw new UrlError("invalid_options", "expires must be a time such as 90s, 15m, 12h, 30d or 2w, or a valid date.");
  }
  if (exp <= now) throw new UrlError("invalid_options", "expires must lie in the future.");
  return String(exp);
}

/** NaN for anything but a duration. */
function durationOf(text: string): number {
  const [, count, unit = ""] = /^([1-9]\d*)([smhdw])$/.exec(text) ?? [];
  return Number(count) * Number(SECONDS_IN[unit]);
}
