/** Values by lower-case name, one character to a byte. */
export type Headers = ReadonlyMap<string, readonly string[]>;

export function parseHeaders(raw: readonly Buffer[]): Headers {
  const headers = new Map<string, string[]>();
  for (let i = 0; i < raw.length; i += 2) {
    const name = String(raw[i]).toLowerCase();
    // Not trimmed: that would also take 0xA0, the last byte of "à" in UTF-8.
    const value = raw[i + 1]?.toString("latin1") ?? "";
    if (!headers.get(name)?.push(value)) headers.set(name, [value]);
  }
  return headers;
}

/** Servers put raw UTF-8, and older encodings too, into addresses. Escaping each byte hands the same bytes back. */
export const escapeBytes = (value: string): string =>
  value.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);

/** `text/html` from `Text/HTML; charset=utf-8`; empty when the server names no type. */
export const mediaType = (headers: Headers): string =>
  (headers.get("content-type")?.at(-1) ?? "").replace(/;.*/, "").trim().toLowerCase();

/** Any longer pause is as good as for ever, and this one is still a date that can be written. */
const LONGEST_PAUSE_MS = 365 * 24 * 3600 * 1000;

/** HTTP dates are in GMT, though the oldest of their three forms does not say so. */
const parseHttpDate = (text: string): number =>
  /\d\d:\d\d:\d\d/.test(text) ? Date.parse(/:\d\d \d{4}$/.test(text) ? `${text} GMT` : text) : Number.NaN;

/** The pause that `Retry-After` asks for. A date is measured on the server's own clock, when it tells the time. */
export function retryAfterMs(headers: Headers): number | undefined {
  const value = headers.get("retry-after")?.[0]?.trim() ?? "";
  const now = parseHttpDate(headers.get("date")?.[0] ?? "") || Date.now();
  const pause = /^\d+(\.\d+)?$/.test(value) ? Number(value) * 1000 : parseHttpDate(value) - now;
  return Number.isNaN(pause) ? undefined : Math.min(Math.max(pause, 0), LONGEST_PAUSE_MS);
}
