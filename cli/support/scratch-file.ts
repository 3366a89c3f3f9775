import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileError } from "./errors.ts";

function openWithoutName(): number {
  const path = join(tmpdir(), `samelink-${randomUUID()}`);
  const descriptor = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return descriptor;
}

/** Room on disk for what must not fill memory. The file has no name, so it goes when the process does. */
export class ScratchFile {
  size = 0;
  /** The first write makes the file. */
  private descriptor: number | undefined;

  append(bytes: Uint8Array): void {
    this.write(this.size, bytes);
  }

  write(position: number, bytes: Uint8Array): void {
    try {
      this.descriptor ??= openWithoutName();
      for (let done = 0; done < bytes.length; ) {
        done += writeSync(this.descriptor, bytes, done, bytes.length - done, position + done);
      }
    } catch (error) {
      throw fileError("write", `a temporary file in ${tmpdir()}`, error);
    }
    this.size = Math.max(this.size, position + bytes.length);
  }

  /** Fills `bytes`, unless the file ends first. Gives how many it read. */
  readInto(bytes: Uint8Array, position: number): number {
    return this.descriptor === undefined ? 0 : readSync(this.descriptor, bytes, 0, bytes.length, position);
  }

  read(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, this.readInto(bytes, position));
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}
