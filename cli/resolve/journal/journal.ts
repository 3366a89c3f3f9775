import {
  closeSync,
  constants,
  existsSync,
  fdatasyncSync,
  fstatSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  readSync,
  realpathSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { createAtomicFile } from "../../support/atomic-file.ts";
import { CliError, fileError, UsageError } from "../../support/errors.ts";
import { checkMemory } from "../../support/memory.ts";
import { formatNumber } from "../../support/terminal.ts";
import type { Entry } from "./entry.ts";
import { readLines } from "./lines.ts";
import { lockJournal, type Unlock } from "./lock.ts";
import { parseEntry } from "./parse-entry.ts";
import { type Place, Places } from "./places.ts";

function entryAt({ newLabels }: Place, line: string): Entry {
  const entry: Entry = JSON.parse(line);
  return newLabels ? { ...entry, labels: newLabels } : entry;
}

/** The most work that a power cut can undo. A killed process loses nothing that it has written. */
const SYNC_EVERY_MS = 1000;
const LINES_TO_A_MEMORY_CHECK = 10_000;
const WRITE_CHARACTERS = 1024 * 1024;

/** Stops with advice when this many keys are about to fill the memory. */
export const checkRoom = (keys: number): void => checkMemory(keys, "use it to split the links into smaller jobs.");

/** The output file, to which each result is appended as it comes. A key's last line wins. */
export class Journal {
  /** A folder for this run's half-made files. It is emptied at the start and removed at the end. */
  readonly scratch: string;
  readonly places = new Places();
  /** How many lines a crash had damaged. Their keys are fetched again. */
  damagedLines = 0;
  /** When an earlier run last wrote, in milliseconds since 1970. */
  lastWritten = -Infinity;
  readonly #path: string;
  readonly #unlock: Unlock;
  #descriptor: number | undefined;
  /** Where the next line goes. */
  #end = 0;
  #lines = 0;
  #syncTimer: NodeJS.Timeout | undefined;
  #syncFailure: unknown;

  private constructor(path: string, unlock: Unlock) {
    this.#path = path;
    this.#unlock = unlock;
    this.scratch = join(dirname(path), `.${basename(path)}.work`);
  }

  /** Takes the file for this run alone. Nothing is read or written yet. */
  static async lock(given: string): Promise<Journal> {
    try {
      if (given === "-" || statSync(given, { throwIfNoEntry: false })?.isFile() === false) {
        throw new UsageError(`The output must be a plain file, as it is also the journal. ${given} is not.`);
      }
      const path = existsSync(given)
        ? realpathSync.native(given)
        : join(realpathSync.native(dirname(given)), basename(given));
      const journal = new Journal(path, await lockJournal(path));
      rmSync(journal.scratch, { recursive: true, force: true });
      return journal;
    } catch (error) {
      throw fileError("write", given, error);
    }
  }

  /** Reads what earlier runs wrote. `review` sees each entry, and says whether its key needs no more work. */
  load(fingerprint: string, review: (entry: Entry) => boolean): void {
    if (!existsSync(this.#path)) return;
    const where = (): string => `Line ${formatNumber(this.#lines)} of ${this.#path}`;
    let tornAt: number | undefined;
    let lacksLineBreak = false;
    const descriptor = this.#file();
    this.lastWritten = fstatSync(descriptor).mtimeMs;
    for (const { bytes, offset, ended } of readLines(descriptor)) {
      if (++this.#lines % LINES_TO_A_MEMORY_CHECK === 0) checkRoom(this.places.size);
      const text = bytes.toString();
      const entry = parseEntry(text, fingerprint, where, this.places.size > 0);
      if (entry) this.places.note(entry, offset, bytes.length, review(entry));
      else if (text.trim() !== "") this.damagedLines++;
      if (!ended && entry) lacksLineBreak = true;
      else if (!ended) tornAt = offset;
    }
    if (tornAt !== undefined) this.#attempt(() => ftruncateSync(descriptor, tornAt));
    this.#end = fstatSync(descriptor).size;
    if (lacksLineBreak) this.#write("\n");
  }

  /** Makes the file and the scratch folder, so that a place that cannot be written fails before any request. */
  prepare(): void {
    this.#file();
    this.#attempt(() => mkdirSync(this.scratch, { recursive: true }));
  }

  /** The key's last line, read from the disk. */
  get(key: string): Entry | undefined {
    const number = this.places.find(key);
    if (number < 0) return undefined;
    const place = this.places.at(number);
    const bytes = Buffer.allocUnsafe(place.length);
    readSync(this.#file(), bytes, 0, place.length, place.offset);
    return entryAt(place, bytes.toString());
  }

  append(entries: readonly Entry[]): void {
    const lines = entries.map((entry) => JSON.stringify(entry));
    let offset = this.#end;
    this.#write(lines.map((line) => `${line}\n`).join(""));
    entries.forEach((entry, i) => {
      const length = Buffer.byteLength(lines[i] ?? "");
      this.places.note(entry, offset, length, entry.retry_at === null);
      offset += length + 1;
    });
    this.#lines += entries.length;
  }

  /** Replaces the file, atomically, with one that has one line to a key. Nothing may be appended afterwards. */
  compact(): void {
    this.#checkUndisturbed();
    this.#attempt(() => fdatasyncSync(this.#file()));
    if (this.#lines === this.places.size && !this.places.hasNewLabels()) return;
    const file = createAtomicFile(this.#path, { scratch: this.scratch });
    try {
      const kept = this.places.inFileOrder();
      let place = kept.next().value;
      let pending = "";
      for (const { bytes, offset } of readLines(this.#file())) {
        if (place?.offset !== offset) continue;
        const line = bytes.toString();
        pending += `${place.newLabels ? JSON.stringify(entryAt(place, line)) : line}\n`;
        place = kept.next().value;
        if (pending.length < WRITE_CHARACTERS) continue;
        file.write(pending);
        pending = "";
      }
      file.write(pending);
      // Windows cannot replace a file that is open.
      this.#closeFile();
      file.commit();
    } finally {
      file.discard();
    }
  }

  close(): void {
    this.#closeFile();
    rmSync(this.scratch, { recursive: true, force: true, maxRetries: 3 });
    this.#unlock();
  }

  #file(): number {
    // Not in append mode, in which Windows cannot truncate.
    this.#descriptor ??= this.#attempt(() => openSync(this.#path, constants.O_RDWR | constants.O_CREAT));
    return this.#descriptor;
  }

  #closeFile(): void {
    clearTimeout(this.#syncTimer);
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #write(text: string): void {
    this.#checkUndisturbed();
    const bytes = Buffer.from(text);
    this.#attempt(() => {
      for (let done = 0; done < bytes.length; ) {
        done += writeSync(this.#file(), bytes, done, bytes.length - done, this.#end + done);
      }
    });
    this.#end += bytes.length;
    this.#syncTimer ??= setTimeout(() => this.#sync(), SYNC_EVERY_MS).unref();
  }

  #sync(): void {
    this.#syncTimer = undefined;
    try {
      fdatasyncSync(this.#file());
    } catch (error) {
      this.#syncFailure = error;
    }
  }

  /** The lock does not reach an editor, or a run in another container or on another machine. */
  #checkUndisturbed(): void {
    if (this.#syncFailure) throw fileError("write", this.#path, this.#syncFailure);
    const open = fstatSync(this.#file());
    if (open.size !== this.#end || statSync(this.#path, { throwIfNoEntry: false })?.ino !== open.ino) {
      throw new CliError(`Another program changed ${this.#path} during this run. Stop it, and run this again.`);
    }
  }

  #attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw fileError("write", this.#path, error);
    }
  }
}
