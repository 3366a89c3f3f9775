import { createHash } from "node:crypto";
import { closeSync, copyFileSync, fsyncSync, mkdirSync, openSync, readdirSync, renameSync, rmSync } from "node:fs";
import { open, rm } from "node:fs/promises";
import { join } from "node:path";
import { determineFileExtension } from "../../../src/checks/file-extension.ts";
import { fileError, systemCode } from "../../support/errors.ts";
import { Fault } from "../fault.ts";
import type { SavedFile } from "../journal/entry.ts";
import type { Body } from "../net/body.ts";

/** A whole body on disk, still without its name. */
export interface Download {
  path: string;
  size: number;
  sha256: string;
}

const sha256Hex = (text: string): string => createHash("sha256").update(text).digest("hex");

/** By the type that the server names; when that says nothing, by the address. Always from a table of known types. */
export function extensionFor(mediaType: string, url: URL): string {
  const known = [determineFileExtension("", mediaType || null), determineFileExtension(url)].find(
    (each) => each !== ".unknown",
  );
  return known?.slice(1) ?? "bin";
}

/** The folder of `--save`. Downloads grow in the scratch folder, and move here only when they are whole. */
export class DocumentStore {
  readonly #folder: string;
  readonly #scratch: string;
  /** Where a copy grows when the two folders are on different disks. Each job has its own. */
  readonly #landing: string;
  readonly #present: Set<string>;
  readonly #byKey = new Map<string, SavedFile>();
  #downloads = 0;

  constructor(folder: string, scratch: string) {
    this.#folder = folder;
    this.#scratch = scratch;
    this.#landing = join(folder, `.samelink-${sha256Hex(scratch).slice(0, 16)}.part`);
    try {
      mkdirSync(folder, { recursive: true });
      rmSync(this.#landing, { force: true });
      this.#present = new Set(readdirSync(folder));
    } catch (error) {
      throw fileError("write", folder, error);
    }
  }

  /** Whether an earlier run left this file here. */
  has(file: string | null): boolean {
    return file !== null && this.#present.has(file);
  }

  /** Notes what an earlier run saved for `key`. */
  remember(key: string, saved: SavedFile): void {
    this.#byKey.set(key, saved);
  }

  async download(body: Body, onChunk: (chunk: Buffer) => void): Promise<Download> {
    const path = join(this.#scratch, `download-${this.#downloads++}`);
    const hash = createHash("sha256");
    let size = 0;
    try {
      const file = await open(path, "w");
      try {
        for await (const chunk of body) {
          onChunk(chunk);
          hash.update(chunk);
          size += chunk.length;
          await file.appendFile(chunk);
        }
        await file.sync();
      } finally {
        await file.close();
      }
    } catch (error) {
      await rm(path, { force: true });
      throw error instanceof Fault ? error : fileError("write", path, error);
    }
    return { path, size, sha256: hash.digest("hex") };
  }

  /** Gives a download its place as the document of `key`. The first one stays, so its recorded hash stays true. */
  keep({ path, size, sha256 }: Download, key: string, extension: string): SavedFile {
    const saved = this.#byKey.get(key) ?? { file: `${sha256Hex(key)}.${extension}`, size, sha256 };
    const target = join(this.#folder, saved.file);
    try {
      if (!this.#byKey.has(key)) this.#move(path, target);
      rmSync(path, { force: true });
    } catch (error) {
      throw fileError("write", target, error);
    }
    this.#byKey.set(key, saved);
    return saved;
  }

  #move(path: string, target: string): void {
    try {
      renameSync(path, target);
    } catch (error) {
      if (systemCode(error) !== "EXDEV") throw error;
      try {
        copyFileSync(path, this.#landing);
        flush(this.#landing);
        renameSync(this.#landing, target);
      } finally {
        rmSync(this.#landing, { force: true });
      }
    }
  }
}

function flush(path: string): void {
  const descriptor = openSync(path, "r+");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
