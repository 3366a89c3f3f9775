import {
  closeSync,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileError } from "./errors.ts";

/** A file that appears whole or not at all. */
export interface AtomicFile {
  write(data: string | Uint8Array): void;
  /** Puts the file in place. */
  commit(): void;
  /** Leaves the target as it was. Does nothing after `commit`, so it suits a `finally`. */
  discard(): void;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const ownListeners = new WeakSet<object>();

/** Runs `cleanUp` if the process ends or is interrupted. Returns the function that calls this off. */
function onEnd(cleanUp: () => void): () => void {
  const onSignal = (signal: NodeJS.Signals): void => {
    // A command with a handler of its own decides for itself how to end.
    if (process.listeners(signal).some((listener) => !ownListeners.has(listener))) return;
    cleanUp();
    // With no listener left, the signal ends the process, and the shell sees why.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  ownListeners.add(onSignal);
  process.on("exit", cleanUp);
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  return () => {
    process.off("exit", cleanUp);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
}

/**
 * Writes a temporary file and renames it, so a failure or Ctrl-C leaves no half file.
 * The temporary file is beside `path`, or in the folder `scratch`, which must be on the same file system.
 */
export function createAtomicFile(path: string, { scratch }: { scratch?: string } = {}): AtomicFile {
  const attempt = <T>(action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw fileError("write", path, error);
    }
  };
  const existing = attempt(() => statSync(path, { throwIfNoEntry: false }));
  // A device or a named pipe is written in place: a rename would replace it with a plain file.
  const inPlace = existing !== undefined && !existing.isFile();
  const target = existing && !inPlace ? realpathSync(path) : path;
  const unique = Math.random().toString(36).slice(2, 10);
  const temporary = inPlace
    ? path
    : join(scratch ?? dirname(target), `.${basename(target).slice(0, 50)}.${unique}.tmp`);

  let descriptor: number | undefined;
  const close = (): void => {
    if (descriptor !== undefined) closeSync(descriptor);
    descriptor = undefined;
  };
  const discard = (): void => {
    close();
    if (!inPlace) rmSync(temporary, { force: true });
    stopWatching();
  };
  const stopWatching = inPlace ? () => {} : onEnd(discard);
  const opened = attempt(() => openSync(temporary, inPlace ? "w" : "wx", existing?.mode));
  descriptor = opened;

  return {
    write: (data) => attempt(() => writeFileSync(opened, data)),
    commit: () =>
      attempt(() => {
        if (inPlace) return close();
        if (existing) fchmodSync(opened, existing.mode);
        fsyncSync(opened);
        close();
        renameSync(temporary, target);
        stopWatching();
      }),
    discard,
  };
}

/** Writes a whole file at once, atomically. */
export function writeFileAtomic(path: string, data: string | Uint8Array): void {
  const file = createAtomicFile(path);
  try {
    file.write(data);
    file.commit();
  } finally {
    file.discard();
  }
}
