import { blake2b, blake2s } from "@noble/hashes/blake2.js";
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from "@noble/hashes/sha2.js";
import { sha3_224, sha3_256, sha3_384, sha3_512 } from "@noble/hashes/sha3.js";
import { requireString } from "./require-string.ts";

/** A hash that is being computed. */
export interface Hasher {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

interface HashMethod {
  /** What node:crypto calls it. */
  nativeName: string;
  portable: { create(): Hasher };
}

/** By name, in lower case and without separators. */
const METHODS: Record<string, HashMethod> = {
  sha224: { nativeName: "sha224", portable: sha224 },
  sha256: { nativeName: "sha256", portable: sha256 },
  sha384: { nativeName: "sha384", portable: sha384 },
  sha512: { nativeName: "sha512", portable: sha512 },
  sha512224: { nativeName: "sha512-224", portable: sha512_224 },
  sha512256: { nativeName: "sha512-256", portable: sha512_256 },
  sha3224: { nativeName: "sha3-224", portable: sha3_224 },
  sha3256: { nativeName: "sha3-256", portable: sha3_256 },
  sha3384: { nativeName: "sha3-384", portable: sha3_384 },
  sha3512: { nativeName: "sha3-512", portable: sha3_512 },
  blake2b: { nativeName: "blake2b512", portable: blake2b },
  blake2s: { nativeName: "blake2s256", portable: blake2s },
};

/**
 * Thrown when MD5 or SHA-1 is asked for: both have known collisions.
 *
 * @example
 * hashAvailable("md5"); // throws DeprecatedHashAlgorithmError
 */
export class DeprecatedHashAlgorithmError extends Error {
  override name = "DeprecatedHashAlgorithmError";
}

function findMethod(name: string): HashMethod | undefined {
  requireString(name, "The hash method");
  const key = name.toLowerCase().replace(/[\s/_-]/g, "");
  if (/^(?:md5|sha1|md5sha1)$/.test(key)) {
    throw new DeprecatedHashAlgorithmError(`${key} has known collisions and is refused. Use sha256 or better.`);
  }
  return Object.keys(METHODS).includes(key) ? METHODS[key] : undefined;
}

/** The method with this name. Throws if there is none, or if it is refused. */
export function requireMethod(name: string): HashMethod {
  const method = findMethod(name);
  if (method) return method;
  throw new RangeError(`There is no hash method ${JSON.stringify(name)}. Try sha256, sha512, sha3_256 or blake2b.`);
}

/**
 * Whether the hash functions know this method. Throws DeprecatedHashAlgorithmError for MD5 and SHA-1.
 *
 * @example
 * hashAvailable("sha256"); // true
 */
export function hashAvailable(hashMethod: string): boolean {
  return findMethod(hashMethod) !== undefined;
}
