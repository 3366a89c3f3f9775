import { closeSync, createReadStream, fstatSync, openSync, readSync } from "node:fs";
import { CliError, fileError, systemCode, UsageError } from "../support/errors.ts";
import { peek } from "./peek.ts";
import { isGzip } from "./signatures.ts";

/** Bytes that can be read in any order. */
export interface Seekable {
  size: number;
  read(position: number, length: number): Buffer;
}

/** The bytes of a file or of standard input, unpacked if they are gzipped. */
export interface Source {
  /** The path, or "standard input". */
  name: string;
  /** The first bytes, which tell what kind of file it is. */
  start: Buffer;
  chunks: AsyncIterable<Buffer>;
  /** The same bytes, if they are a whole file on disk. */
  seekable: Seekable | undefined;
  fraction(): number | undefined;
  close(): void;
}

/** Enough for the longest signature, which is that of a tar archive. */
const START_BYTES = 512;
/** Small, so that a batch of rows is done with before the garbage collector has to move it. */
const CHUNK_BYTES = 2 ** 15;

async function* gunzip(name: string, chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const [{ pipeline }, { createGunzip }] = await Promise.all([import("node:stream"), import("node:zlib")]);
  try {
    // An error reaches the reader through the last stream, so the callback has nothing to do.
    yield* pipeline(chunks, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    if (!systemCode(error)?.startsWith("Z_")) throw error;
    const problem = systemCode(error) === "Z_BUF_ERROR" ? "is cut short" : `is damaged (${(error as Error).message})`;
    throw new CliError(`${name}: the gzip data ${problem}.`);
  }
}

/** A file on disk never keeps its reader waiting, so it needs no stream and no second thread. */
async function* readFile(descriptor: number): AsyncGenerator<Buffer> {
  for (;;) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const length = readSync(descriptor, chunk);
    if (length === 0) return;
    yield chunk.subarray(0, length);
    // Gives Ctrl-C its turn.
    await new Promise(setImmediate);
  }
}

interface Opened {
  chunks: AsyncIterable<Buffer>;
  /** 0 when it is not known. */
  size: number;
  read?: Seekable["read"];
  close(): void;
}

async function open(path: string): Promise<Opened> {
  const descriptor = path === "-" ? 0 : openSync(path, "r");
  const stats = fstatSync(descriptor);
  if (stats.isFile() || stats.isDirectory()) {
    const read = (position: number, length: number): Buffer => {
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
    };
    return { chunks: readFile(descriptor), size: stats.size, read, close: () => path !== "-" && closeSync(descriptor) };
  }
  const stream = path === "-" ? process.stdin : createReadStream(path, { fd: descriptor });
  return { chunks: stream, size: 0, close: () => stream.destroy() };
}

/** Waits for `startBytes` bytes, if there are that many. */
export async function openSource(path: string, startBytes = START_BYTES): Promise<Source> {
  const name = path === "-" ? "standard input" : path;
  const {
    chunks,
    size,
    read: readAt,
    close,
  } = await open(path).catch((error) => {
    if (/^https?:\/\//i.test(path)) throw new UsageError("This command reads a file, and was given a link.");
    throw fileError("read", name, error);
  });
  let bytesRead = 0;
  async function* read(): AsyncGenerator<Buffer> {
    try {
      for await (const chunk of chunks) {
        bytesRead += chunk.length;
        yield chunk;
      }
    } catch (error) {
      throw fileError("read", name, error);
    }
  }

  const lengthOf = (chunk: Buffer): number => chunk.length;
  let { head, all } = await peek(read(), startBytes, lengthOf);
  if (isGzip(Buffer.concat(head))) ({ head, all } = await peek(gunzip(name, all), startBytes, lengthOf));
  const start = Buffer.concat(head).subarray(0, START_BYTES);
  // They differ in a gzipped file, and where another program has read the start of standard input.
  const seekable = size > 0 && readAt?.(0, start.length).equals(start) ? { size, read: readAt } : undefined;
  return { name, start, chunks: all, seekable, fraction: () => (size > 0 ? bytesRead / size : undefined), close };
}
