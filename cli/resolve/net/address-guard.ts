import { isIP } from "node:net";
import ipaddr from "ipaddr.js";

type Address = ipaddr.IPv4 | ipaddr.IPv6;
export type AddressRange = [network: Address, prefixLength: number];

const GLOBAL_IPV6 = ipaddr.parseCIDR("2000::/3");
/** RFC 6052: how a network with only IPv6 reaches the IPv4 address in the last 32 bits. */
const NAT64 = ipaddr.parseCIDR("64:ff9b::/96");
/** Azure's virtual machines reach their host here, although the address is in a public range. */
const AZURE_HOST = ipaddr.parseCIDR("168.63.129.16/32");

const within = (address: Address, [network, prefixLength]: AddressRange): boolean =>
  address.kind() === network.kind() && address.match(network, prefixLength);

function isGlobalUnicast(address: Address): boolean {
  if (within(address, NAT64)) return isGlobalUnicast(ipaddr.fromByteArray(address.toByteArray().slice(12)));
  if (address.range() !== "unicast") return false;
  return address.kind() === "ipv4" ? !within(address, AZURE_HOST) : within(address, GLOBAL_IPV6);
}

/** Reads `10.1.0.0/16`, or one address. Undefined for anything else, also for short forms such as `10.1`. */
export function parseAddressRange(text: string): AddressRange | undefined {
  const family = isIP(text.replace(/\/\d+$/, ""));
  const cidr = text.includes("/") ? text : `${text}/${family === 4 ? 32 : 128}`;
  return family !== 0 && ipaddr.isValidCIDR(cidr) ? ipaddr.parseCIDR(cidr) : undefined;
}

/** Whether a connection to this IP address may be made: it is global unicast, or in one of the `allowed` ranges. */
export function isAllowedAddress(text: string, allowed: readonly AddressRange[]): boolean {
  if (isIP(text) === 0 || !ipaddr.isValid(text)) return false;
  // The parser takes the obsolete ::a.b.c.d for ::ffff:a.b.c.d, which the network does not.
  if (/^::\d+\./.test(text)) return false;
  // An IPv4-mapped address is judged as the IPv4 address that it reaches.
  const address = ipaddr.process(text);
  return isGlobalUnicast(address) || allowed.some((range) => within(address, range));
}
