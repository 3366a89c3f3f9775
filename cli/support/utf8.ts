// For code that keeps texts as bytes.

/** The most that UTF-8 takes for one unit of a string. */
export const MAX_BYTES_PER_UNIT = 3;

const FNV_OFFSET = 0x811c9dc5 | 0;
const FNV_PRIME = 16_777_619;

/** FNV-1a, with its high bits folded into the low ones, which pick a slot or a part. */
export function hashOfBytes(bytes: Uint8Array, start: number, end: number, seed = FNV_OFFSET): number {
  let hash = seed;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ (bytes[i] as number), FNV_PRIME);
  return hash ^ (hash >>> 15);
}
