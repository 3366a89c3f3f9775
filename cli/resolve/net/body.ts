import { pipeline, Readable, type Transform } from "node:stream";
import { constants, createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from "node:zlib";
import { Fault } from "../fault.ts";
import type { Headers } from "./headers.ts";

export type Body = AsyncIterable<Buffer>;

export const ACCEPTED_ENCODINGS = "gzip, br";
/** Each layer multiplies the work that a small answer can cause. */
const MAX_ENCODINGS = 2;
const ZLIB_METHOD_DEFLATE = 8;

function decoderFor(encoding: string, firstByte: number): Transform {
  const options = { chunkSize: 4 * constants.Z_DEFAULT_CHUNK };
  if (encoding === "gzip" || encoding === "x-gzip") return createGunzip(options);
  if (encoding === "br") return createBrotliDecompress(options);
  if (encoding !== "deflate") throw new Fault("bad_encoding");
  // "deflate" should come with zlib's header, and often does not.
  return (firstByte & 0x0f) === ZLIB_METHOD_DEFLATE ? createInflate(options) : createInflateRaw(options);
}

async function* decode(source: Body, encoding: string): Body {
  const chunks = source[Symbol.asyncIterator]();
  const first = await chunks.next();
  if (first.done) return;
  async function* whole(): Body {
    yield first.value;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  try {
    // An error in either stream surfaces in the loop over the last one.
    yield* pipeline(Readable.from(whole()), decoderFor(encoding, first.value[0] ?? 0), () => {});
  } catch (error) {
    throw error instanceof Fault ? error : new Fault("bad_encoding");
  }
}

/** The body as the server meant it, decompressed only as fast as it is read, and never past `maxBytes`. */
export async function* decodedBody(raw: Body, headers: Headers, maxBytes: number, signal: AbortSignal): Body {
  const named = (headers.get("content-encoding") ?? []).join().toLowerCase().split(/[ ,]+/);
  // Some servers name a character set here, or "none", and send plain bytes.
  const encodings = named.filter((name) => !["", "identity", "none", "utf-8"].includes(name));
  if (encodings.length > MAX_ENCODINGS) throw new Fault("bad_encoding");
  let size = 0;
  for await (const chunk of encodings.reduceRight(decode, raw)) {
    signal.throwIfAborted();
    size += chunk.length;
    if (size > maxBytes) throw new Fault("too_large");
    yield chunk;
  }
}
