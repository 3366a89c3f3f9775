import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileError } from "./errors.ts";

/** Room on disk for what must not fill memory. The file has no name, so it goes when the process does. */
export class ScratchFile {
  readonly descriptor: number;
  size = 0;

  constructor() {
    const path = join(tmpdir(), `samelink-${randomUUID()}`);
    try {
      this.descriptor = openSync(path, "wx+", 0o600);
      unlinkSync(path);
    } catch (error) {
      throw fileError("write", `a temporary file in ${tmpdir()}`, error);
    }
  }

  append(data: string | Uint8Array): void {
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    try {
      writeFileSync(this.descriptor, bytes);
    } catch (error) {
      throw fileError("write", `a temporary file in ${tmpdir()}`, error);
    }
    this.size += bytes.length;
  }

  read(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(this.descriptor, bytes, 0, length, position));
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
