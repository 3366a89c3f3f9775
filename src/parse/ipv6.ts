import { parseIpv4 } from "./ipv4.ts";

/**
 * The eight 16-bit pieces of an IPv6 address without brackets, or null.
 * https://url.spec.whatwg.org/#concept-ipv6-parser
 */
export function parseIpv6(text: string): number[] | null {
  const lastStart = text.lastIndexOf(":") + 1;
  const last = text.slice(lastStart);
  let hex = text;
  if (last.includes(".")) {
    // Inside IPv6, only the dotted decimal spelling of IPv4 is allowed.
    if (parseIpv4(last) !== last) return null;
    const [a, b, c, d] = last.split(".").map(Number) as [number, number, number, number];
    hex = `${text.slice(0, lastStart)}${(a * 256 + b).toString(16)}:${(c * 256 + d).toString(16)}`;
  }
  const [head = [], tail, extra] = hex.split("::").map((half) => (half ? half.split(":") : []));
  const missing = 8 - head.length - (tail?.length ?? 0);
  if (extra || (tail ? missing < 1 : missing !== 0)) return null;
  const pieces = head.concat(Array(missing).fill("0"), tail ?? []);
  return pieces.every((piece) => /^[\da-f]{1,4}$/i.test(piece)) ? pieces.map((piece) => Number(`0x${piece}`)) : null;
}

/** https://url.spec.whatwg.org/#concept-ipv6-serializer */
export function serializeIpv6(pieces: number[]): string {
  const full = pieces.map((piece) => piece.toString(16)).join(":");
  // The first of the longest runs of two or more zeros becomes `::`.
  for (let zeros = 8; zeros > 1; zeros--) {
    const short = full.replace(new RegExp(`(^|:)0(:0){${zeros - 1}}(:|$)`), "::");
    if (short !== full) return short;
  }
  return full;
}
