import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeFiles } from "../../support/files.ts";

/** The variables of a user whose home folder holds `files`, for one test. */
export function homeWith(files: Record<string, unknown>, { onTestFinished }) {
  const home = mkdtempSync(join(tmpdir(), "samelink-"));
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  writeFiles(home, files);
  return { HOME: home, USERPROFILE: home, APPDATA: join(home, ".config") };
}
