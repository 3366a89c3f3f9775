import { bytesToHex } from "@noble/hashes/utils.js";
import { type Hasher, requireMethod } from "./hash-methods.ts";
import { readOptions } from "./read-options.ts";
import { requireString } from "./require-string.ts";

/** The part of a web ReadableStream that is needed here. Safari's cannot be iterated. */
interface ByteStream {
  getReader(): { read(): Promise<{ done: boolean; value?: Uint8Array | undefined }> };
}

/** A path or file: URL, where there is a file system. Anywhere, a File, a Blob or a stream of bytes. */
export type FileSource = string | { href: string } | { stream(): ByteStream } | ByteStream | AsyncIterable<Uint8Array>;

export interface FileHashOptions {
  /** Default: "sha256". */
  hashMethod?: string;
  /** The hash in hex that the file must have. */
  expectedHash?: string;
}

async function* readStream(stream: ByteStream): AsyncIterable<unknown> {
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

function open(file: FileSource, hashMethod: string): { chunks: AsyncIterable<unknown>; hasher: Hasher } {
  const { nativeName, portable } = requireMethod(hashMethod);
  if (typeof file === "object" && file !== null) {
    if ("stream" in file) return { chunks: readStream(file.stream()), hasher: portable.create() };
    if ("getReader" in file) return { chunks: readStream(file), hasher: portable.create() };
    if (Symbol.asyncIterator in file) return { chunks: file, hasher: portable.create() };
  }
  if (typeof file !== "string" && typeof file?.href !== "string") {
    throw new TypeError("The file must be a path, a file: URL, a Blob or a stream of bytes.");
  }
  // An import of node:fs, even a dynamic one, would stop a build for browsers or Workers.
  const node = globalThis.process;
  if (!node?.getBuiltinModule) throw new TypeError("A path needs Node 20.16 or later. Pass a Blob or a stream.");
  const hasher = node.getBuiltinModule("node:crypto").createHash(nativeName);
  return { chunks: node.getBuiltinModule("node:fs").createReadStream(file as string), hasher };
}

/**
 * The hash of a file in lower-case hex, read piece by piece. Rejects with a RangeError if it is not `expectedHash`.
 *
 * @example
 * await calculateFileHash("report.pdf", { hashMethod: "sha512" });
 * await calculateFileHash(input.files[0], { expectedHash });
 */
export async function calculateFileHash(file: FileSource, options?: FileHashOptions): Promise<string> {
  const { hashMethod = "sha256", expectedHash } = readOptions(options, "hashMethod", "expectedHash");
  if (expectedHash !== undefined) requireString(expectedHash, "expectedHash");
  const { chunks, hasher } = open(file, hashMethod);
  for await (const chunk of chunks) {
    if (!(chunk instanceof Uint8Array)) throw new TypeError("The stream must give bytes, not decoded text.");
    hasher.update(chunk);
  }
  const hash = bytesToHex(hasher.digest());
  if (expectedHash !== undefined && expectedHash.trim().toLowerCase() !== hash) {
    throw new RangeError(`The file's ${hashMethod} hash is ${hash}, which is not the expected one.`);
  }
  return hash;
}
