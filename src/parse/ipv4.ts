/** https://url.spec.whatwg.org/#ends-in-a-number-checker */
export function endsInANumber(domain: string): boolean {
  return /(?:^|\.)(?:\d+|0x[\da-f]*)\.?$/.test(domain);
}

/** https://url.spec.whatwg.org/#ipv4-number-parser; NaN for failure. */
function parseIpv4Number(part: string): number {
  if (/^0x[\da-f]*$/.test(part)) return Number(`0x0${part.slice(2)}`);
  if (/^0[0-7]*$/.test(part)) return Number(`0o${part}`);
  return /^[1-9]\d*$/.test(part) ? Number(part) : Number.NaN;
}

/**
 * Reads any lower-case spelling of an IPv4 address and gives the dotted decimal one, or null.
 * https://url.spec.whatwg.org/#concept-ipv4-parser
 */
export function parseIpv4(text: string): string | null {
  const numbers = text.replace(/\.$/, "").split(".").map(parseIpv4Number);
  // The last number fills all the bytes that the others leave.
  let rest = numbers.pop() as number;
  const free = 4 - numbers.length;
  if (!(free > 0 && rest < 256 ** free && numbers.every((byte) => byte < 256))) return null;
  for (let i = 3; i >= 4 - free; i--, rest >>>= 8) numbers[i] = rest & 255;
  return numbers.join(".");
}
