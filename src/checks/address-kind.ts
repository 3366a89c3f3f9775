// Sorts hosts by where they lead. The ranges are from IANA's registries of special-purpose addresses:
// https://www.iana.org/assignments/iana-ipv4-special-registry and …/iana-ipv6-special-registry
import { parseIpv6 } from "../parse/ipv6.ts";

/** `internal` is any other host that the public internet does not reach. */
export type AddressKind = "loopback" | "private" | "link-local" | "internal" | "public";

function ipv4Kind(a: number, b: number, c: number, d: number): AddressKind {
  // A connection to 0.0.0.0 reaches the machine itself.
  if (a === 127 || a + b + c + d === 0) return "loopback";
  if (a === 10 || (a === 172 && b >= 16 && b <= 31) || (a === 192 && b === 168)) return "private";
  if (a === 169 && b === 254) return "link-local";
  const isSharedByCarriers = a === 100 && b >= 64 && b <= 127;
  const isForProtocols = a === 192 && b === 0 && c === 0;
  const isForBenchmarks = a === 198 && (b === 18 || b === 19);
  const isMulticastOrReserved = a === 0 || a >= 224;
  return isSharedByCarriers || isForProtocols || isForBenchmarks || isMulticastOrReserved ? "internal" : "public";
}

/** The IPv4 address that an IPv6 address carries, as two 16-bit pieces, or null. */
function embeddedIpv4(pieces: number[]): number[] | null {
  const prefix = pieces
    .slice(0, 6)
    .map((piece) => piece.toString(16))
    .join(":");
  // Compatible, mapped, translated, and NAT64.
  if (/^(?:0:0:0:0:(?:0:0|0:ffff|ffff:0)|64:ff9b:0:0:0:0)$/.test(prefix)) return pieces.slice(6);
  // 6to4, and Teredo, which inverts the bits.
  if (prefix.startsWith("2002:")) return pieces.slice(1, 3);
  return prefix.startsWith("2001:0:") ? pieces.slice(6).map((piece) => piece ^ 0xffff) : null;
}

function ipv6Kind(pieces: number[]): AddressKind {
  const [high, low = 0] = embeddedIpv4(pieces) ?? [];
  if (high !== undefined) return ipv4Kind(high >> 8, high & 255, low >> 8, low & 255);
  const first = pieces[0] as number;
  if (first >= 0xfc00 && first <= 0xfdff) return "private";
  if (first >= 0xfe80 && first <= 0xfebf) return "link-local";
  // Public addresses are given out from 2000::/3 alone.
  return first >= 0x2000 && first <= 0x3fff ? "public" : "internal";
}

function nameKind(host: string): AddressKind {
  if (/(?:^|\.)localhost$|^(?:localhost\.localdomain|ip6-localhost|ip6-loopback)$/.test(host)) return "loopback";
  if (host.endsWith(".local")) return "link-local";
  return /\.(?:internal|localdomain|home\.arpa)$/.test(host) ? "internal" : "public";
}

/** The kind of a host that the parser wrote, without a trailing dot. */
export function addressKind(host: string): AddressKind {
  if (host === "[::1]") return "loopback";
  if (host[0] === "[") return ipv6Kind(parseIpv6(host.slice(1, -1)) as number[]);
  if (!/^\d+\.\d+\.\d+\.\d+$/.test(host)) return nameKind(host);
  return ipv4Kind(...(host.split(".").map(Number) as [number, number, number, number]));
}
