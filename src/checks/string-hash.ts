import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { requireMethod } from "./hash-methods.ts";
import { readOptions } from "./read-options.ts";
import { requireString } from "./require-string.ts";

export interface StringHashOptions {
  /** Default: "sha256". */
  hashMethod?: string;
  /** "utf-8" (the default), "utf-16le", "utf-16be", "utf-16" (little-endian after a mark), "latin-1" or "ascii". */
  encoding?: string;
}

const LONE_SURROGATE = /[\ud800-\udfff]/u;

function utf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
}

function singleBytes(text: string, outside: RegExp, encoding: string): Uint8Array {
  const position = text.search(outside);
  if (position >= 0) throw new RangeError(`${encoding} cannot write the character at position ${position}.`);
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** Refuses what an encoding cannot write, since a stand-in character would give two texts one hash. */
function encode(text: string, encoding: string): Uint8Array {
  if (LONE_SURROGATE.test(text)) throw new RangeError("The text holds half of a surrogate pair.");
  switch (encoding.toLowerCase().replace(/[_-]/g, "")) {
    case "utf8":
      return utf8ToBytes(text);
    case "utf16":
      return utf16(`\ufeff${text}`, true);
    case "utf16le":
      return utf16(text, true);
    case "utf16be":
      return utf16(text, false);
    case "latin1":
    case "iso88591":
      return singleBytes(text, /[^\0-\xff]/, encoding);
    case "ascii":
      return singleBytes(text, /[^\0-\x7f]/, encoding);
    default:
      throw new RangeError(`There is no encoding ${JSON.stringify(encoding)}. Try utf-8, utf-16le, latin-1 or ascii.`);
  }
}

/**
 * The hash of a text in lower-case hex, for cache keys and finding duplicates. It is no way to store passwords.
 *
 * @example
 * calculateStringHash("abc").slice(0, 8); // "ba7816bf"
 */
export function calculateStringHash(text: string, options?: StringHashOptions): string {
  const { hashMethod = "sha256", encoding = "utf-8" } = readOptions(options, "hashMethod", "encoding");
  requireString(text, "The text");
  requireString(encoding, "The encoding");
  const hasher = requireMethod(hashMethod).portable.create();
  hasher.update(encode(text, encoding));
  return bytesToHex(hasher.digest());
}
