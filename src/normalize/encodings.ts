// Reads the ways in which wrappers write their target. Each gives empty text where there is none.
import { cut } from "../parse/parser.ts";
import { escapeByte } from "../parse/percent.ts";
import type { Encoding } from "../rules/wrappers.ts";
import { filterPairs } from "./pairs.ts";
import { DECODED, respell } from "./spelling.ts";

const BASE64URL = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

function percent(text: string): string {
  return respell(text, DECODED);
}

/** One entry for each byte: an ASCII character, or the escape of any other. None if `text` is not base64url. */
function base64Bytes(text: string): string[] {
  const bytes: string[] = [];
  let buffer = 0;
  let bits = 0;
  for (const digit of cut(text, "=")[0]) {
    const value = BASE64URL.indexOf(digit);
    if (value < 0) return [];
    buffer = (buffer << 6) | value;
    bits += 6;
    if (bits < 8) continue;
    bits -= 8;
    const byte = (buffer >> bits) & 255;
    bytes.push(byte < 128 ? String.fromCharCode(byte) : escapeByte(byte));
  }
  return bytes;
}

/** `TARGET__;POOL!…`, where `*` in TARGET takes one character from POOL, and `**X` a run of bytes. */
function proofpoint3(text: string): string {
  const end = text.lastIndexOf("__;");
  if (end < 0) return "";
  const pool = base64Bytes(cut(text.slice(end + 3), "!")[0]);
  let used = 0;
  const target = text.slice(0, end).replace(/\*(?:\*([\w-]))?/g, (_, run?: string) => {
    const start = used;
    used += run ? BASE64URL.indexOf(run) + 2 : 1;
    // The rest of a character of several bytes.
    while (!run && /^%[89AB]/.test(pool[used] ?? "")) used++;
    return pool.slice(start, used).join("");
  });
  return used > pool.length ? "" : target;
}

/** `s/HOST/PATH` for https, `HOST/PATH` for http. The viewer's own parameters go. */
function amp(text: string): string {
  const isSecure = text.startsWith("s/");
  const [place, query] = cut(text.slice(isSecure ? 2 : 0), "?");
  if (!cut(place, "/")[0].includes(".")) return "";
  const kept = query && filterPairs(query, (pair) => !/^(?:amp_js_v|amp_gsa|usqp)(?![^=])/.test(pair));
  return `http${isSecure ? "s" : ""}://${place}${kept ? `?${kept}` : ""}`;
}

export const DECODERS: Record<Encoding, (text: string) => string> = {
  percent,
  amp,
  proofpoint3,
  proofpoint2: (text) => percent(text.replace(/-/g, "%").replace(/_/g, "/")),
  query: (text) => text.slice(1),
  segment: (text) => percent(cut(text, "/")[0]),
  bing: (text) => (text.startsWith("a1") ? base64Bytes(percent(text.slice(2))).join("") : ""),
  disqus: (text) => percent(text).replace(/:[\w-]{8,}$/, ""),
  // A target with a raw `?` was not encoded, so the parameters after it are its own.
  steam: (text) => /^\?u(?:rl)?=([^&?]*\?.*)/.exec(text)?.[1] ?? "",
};
