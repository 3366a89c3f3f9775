import { createHash } from "node:crypto";
import { once } from "node:events";
import { closeSync, constants, openSync, statSync } from "node:fs";
import { createServer } from "node:net";
import { basename, dirname, join } from "node:path";
import { CliError, systemCode } from "../../support/errors.ts";

export type Unlock = () => void;

/** On macOS and the BSDs, `open` takes an exclusive lock with this flag. Node passes it on but does not name it. */
const O_EXLOCK = 0x20;
/** Versions of Node pad a shorter name differently, and so would not see each other's locks. */
const LINUX_SOCKET_NAME_LENGTH = 108;

/** Only one process can listen on a name. The name is not a file, and nothing is served. */
async function holdName(path: string): Promise<Unlock> {
  const { dev, ino } = statSync(dirname(path), { bigint: true });
  const id = createHash("sha256")
    .update(`${dev}:${ino}:${basename(path)}`)
    .digest("hex");
  const name =
    process.platform === "win32"
      ? `\\\\.\\pipe\\samelink-${id}`
      : `\0samelink-${id}`.padEnd(LINUX_SOCKET_NAME_LENGTH, "-");
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(name), "listening");
  return () => server.close();
}

/** The file stays: removing it would let two runs lock two files of one name. */
function holdFile(path: string): Unlock {
  const flags = constants.O_RDWR | constants.O_CREAT | constants.O_NONBLOCK | O_EXLOCK;
  const descriptor = openSync(join(dirname(path), `.${basename(path)}.lock`), flags);
  return () => closeSync(descriptor);
}

/**
 * Keeps other runs off the journal at `path`, a real path. The operating system holds the lock, so it ends the
 * moment that the process does, however that happens, and it lasts while the process is suspended or asleep.
 * A lock file with a heartbeat or a process id gives neither promise.
 */
export async function lockJournal(path: string): Promise<Unlock> {
  try {
    return /darwin|bsd/.test(process.platform) ? holdFile(path) : await holdName(path);
  } catch (error) {
    if (systemCode(error) !== "EADDRINUSE" && systemCode(error) !== "EAGAIN") throw error;
    throw new CliError(`Another samelink resolve is already working on ${path}. Let it finish, or stop it first.`);
  }
}
