// Byte-pair encoding for the suffix tables, which are too large for a body as they are. Deflate packs tighter, but
// its decoder is JavaScript that must warm up, while this one is a few calls to the runtime's own split and join.

/** Each rule is a code, then the two characters that it stands for. */
export type Packed = [text: string, rules: string[]];

/** The characters that can stand for a pair: printable, and needing no escape in a body. */
const CODES = "ABCDEFGHIJKLMNOPQRSTUVWXYZ#%./:;=>?@[]^_|}~";

function commonestPair(text: string): string {
  const counts = new Uint32Array(1 << 14);
  let best = 0;
  for (let i = 1; i < text.length; i++) {
    const pair = (text.charCodeAt(i - 1) << 7) | text.charCodeAt(i);
    counts[pair] = (counts[pair] as number) + 1;
    if ((counts[pair] as number) > (counts[best] as number)) best = pair;
  }
  return String.fromCharCode(best >> 7, best & 127);
}

/** Packs ASCII text. */
export function pack(source: string): Packed {
  let text = source;
  const rules: string[] = [];
  for (const code of CODES) {
    if (source.includes(code)) continue;
    const pair = commonestPair(text);
    text = text.split(pair).join(code);
    // A pair may hold earlier codes, so the rules are undone last first.
    rules.unshift(code + pair);
  }
  return [text, rules];
}

export function unpack([packed, rules]: Packed): string {
  return rules.reduce((text, rule) => text.split(rule.charAt(0)).join(rule.slice(1)), packed);
}
