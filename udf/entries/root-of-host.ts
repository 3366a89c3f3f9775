import { createSuffixLookup } from "../../src/domain/suffixes.ts";
import { type Packed, unpack } from "../packing.ts";

export default function (suffixes: Packed): (host?: string | null) => string | null {
  const rootOf = createSuffixLookup(unpack(suffixes));
  return (host) => (typeof host === "string" ? (rootOf(host) ?? host) : null);
}
