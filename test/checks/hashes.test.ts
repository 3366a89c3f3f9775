import { createHash } from "node:crypto";
import { createReadStream, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import {
  calculateFileHash,
  calculateStringHash,
  DeprecatedHashAlgorithmError,
  hashAvailable,
} from "../../src/checks/index.ts";
import { scratchDir } from "../support/cli.ts";

const nodeHash = (data: string | Uint8Array, method = "sha256") => createHash(method).update(data).digest("hex");
/** More than one piece of a stream. */
const BYTES = Buffer.alloc(150_000, "samelink\xff", "latin1");

function sampleFile() {
  const path = join(scratchDir(), "foo.txt");
  writeFileSync(path, BYTES);
  return path;
}

test.each([
  ...["sha224", "sha256", "sha384", "sha512", "SHA-256"].map((name) => [name, name]),
  ...["sha512_224", "sha512_256", "sha3_224", "sha3_256", "sha3_384", "sha3_512"].map((name) => [
    name,
    name.replace("_", "-"),
  ]),
  ["blake2b", "blake2b512"],
  ["blake2s", "blake2s256"],
])("%s agrees with Node's", async (hashMethod, nodeName) => {
  expect(hashAvailable(hashMethod)).toBe(true);
  expect(calculateStringHash("example data é😀", { hashMethod })).toBe(nodeHash("example data é😀", nodeName));
  for (const file of [sampleFile(), new Blob([BYTES])]) {
    expect(await calculateFileHash(file, { hashMethod })).toBe(nodeHash(BYTES, nodeName));
  }
});

test.each(["md5", "MD5", "sha1", "SHA-1"])("%s is refused everywhere", async (hashMethod) => {
  expect(() => hashAvailable(hashMethod)).toThrow(DeprecatedHashAlgorithmError);
  expect(() => calculateStringHash("a", { hashMethod })).toThrow(DeprecatedHashAlgorithmError);
  await expect(calculateFileHash(sampleFile(), { hashMethod })).rejects.toThrow(DeprecatedHashAlgorithmError);
});

test.each(["crc32", "constructor", ""])("%j is no method", (hashMethod) => {
  expect(hashAvailable(hashMethod)).toBe(false);
  expect(() => calculateStringHash("a", { hashMethod })).toThrow(/no hash method/);
});

test.each([
  [undefined, Buffer.from("aé")],
  ["utf-8", Buffer.from("aé")],
  ["latin-1", Buffer.from("aé", "latin1")],
  ["UTF-16LE", Buffer.from("aé", "utf16le")],
  ["utf_16_be", Buffer.from("aé", "utf16le").swap16()],
  ["utf-16", Buffer.from("\ufeffaé", "utf16le")],
])("hashes text as %s", (encoding, bytes) => {
  expect(calculateStringHash("aé", { encoding })).toBe(nodeHash(bytes));
});

test("refuses text that its encoding cannot write", () => {
  expect(() => calculateStringHash("aé", { encoding: "ascii" })).toThrow(/position 1/);
  expect(() => calculateStringHash("\ud800")).toThrow(/surrogate/);
  expect(() => calculateStringHash("a", { encoding: "ebcdic" })).toThrow(/no encoding/);
});

test("reads a file from a URL and from either kind of stream", async () => {
  const path = sampleFile();
  for (const file of [pathToFileURL(path), createReadStream(path), new Blob([BYTES]).stream()]) {
    expect(await calculateFileHash(file)).toBe(nodeHash(BYTES));
  }
  await expect(calculateFileHash(createReadStream(path, "utf8"))).rejects.toThrow(/bytes/);
  await expect(calculateFileHash(`${path}.gone`)).rejects.toThrow(/ENOENT/);
  await expect(calculateFileHash(null)).rejects.toThrow(/must be a path/);
});

test("holds a file to its expected hash", async () => {
  const path = sampleFile();
  expect(await calculateFileHash(path, { expectedHash: nodeHash(BYTES).toUpperCase() })).toBe(nodeHash(BYTES));
  for (const expectedHash of ["another", ""]) {
    await expect(calculateFileHash(path, { hashMethod: "sha512", expectedHash })).rejects.toThrow(/not the expected/);
  }
});
