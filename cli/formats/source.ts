import { createReadStream, fstatSync, openSync } from "node:fs";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { CliError, fileError, systemCode, UsageError } from "../support/errors.ts";
import { peek } from "./peek.ts";
import { isGzip } from "./signatures.ts";

/** The bytes of a file or of standard input, unpacked if they are gzipped. */
export interface Source {
  /** The path, or "standard input". */
  name: string;
  /** The first bytes, which tell what kind of file it is. */
  start: Buffer;
  chunks: AsyncIterable<Buffer>;
  fraction(): number | undefined;
  close(): void;
}

/** Enough for the longest signature, which is that of a tar archive. */
const START_BYTES = 512;

async function* gunzip(name: string, chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  try {
    // An error reaches the reader through the last stream, so the callback has nothing to do.
    yield* pipeline(chunks, createGunzip({ chunkSize: 2 ** 16 }), () => {});
  } catch (error) {
    if (!systemCode(error)?.startsWith("Z_")) throw error;
    const problem = systemCode(error) === "Z_BUF_ERROR" ? "is cut short" : `is damaged (${(error as Error).message})`;
    throw new CliError(`${name}: the gzip data ${problem}.`);
  }
}

function openStream(path: string): { stream: Readable; size: number } {
  try {
    const descriptor = path === "-" ? 0 : openSync(path, "r");
    const stats = fstatSync(descriptor);
    const stream = path === "-" ? process.stdin : createReadStream(path, { fd: descriptor });
    return { stream, size: stats.isFile() ? stats.size : 0 };
  } catch (error) {
    if (/^https?:\/\//i.test(path)) throw new UsageError("This command reads a file, and was given a link.");
    throw fileError("read", path, error);
  }
}

/** Waits for `startBytes` bytes, if there are that many. */
export async function openSource(path: string, startBytes = START_BYTES): Promise<Source> {
  const name = path === "-" ? "standard input" : path;
  const { stream, size } = openStream(path);
  let bytesRead = 0;
  async function* read(): AsyncGenerator<Buffer> {
    try {
      for await (const chunk of stream) {
        bytesRead += chunk.length;
        yield chunk;
      }
    } catch (error) {
      throw fileError("read", name, error);
    }
  }

  let { head, all } = await peek(read(), startBytes, (chunk) => chunk.length);
  if (isGzip(Buffer.concat(head))) {
    ({ head, all } = await peek(gunzip(name, all), startBytes, (chunk) => chunk.length));
  }
  return {
    name,
    start: Buffer.concat(head).subarray(0, START_BYTES),
    chunks: all,
    fraction: () => (size > 0 ? bytesRead / size : undefined),
    close: () => stream.destroy(),
  };
}
