import picocolors from "picocolors";
import type { Colors } from "picocolors/types.js";

export type { Colors };

/** Colours only for a terminal. `NO_COLOR` turns them off, and `FORCE_COLOR` turns them on for a pipe. */
function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? !["0", "false"].includes(FORCE_COLOR) : stream.isTTY && TERM !== "dumb";
  return picocolors.createColors(Boolean(wanted && !NO_COLOR));
}

export const stdoutColors = (): Colors => colorsFor(process.stdout);
export const stderrColors = (): Colors => colorsFor(process.stderr);

let stderrWatched = false;

/** Writes to stderr. Work goes on when nobody is reading it. */
export function writeStderr(text: string): void {
  if (!stderrWatched) process.stderr.on("error", () => {});
  stderrWatched = true;
  process.stderr.write(text);
}

/** A character as JSON or a regular expression escapes it. */
export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Escapes control and direction characters, so that a user's data cannot drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, unicodeEscape);
}

/** A user's text, cut short and made printable for a message. */
export function excerpt(text: string, length = 60): string {
  // The cut may fall between the halves of an emoji.
  return printable(text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…` : text);
}

/** 1234567 as "1,234,567". */
export const formatNumber = (number: number): string => String(number).replace(/\B(?=(\d{3})+$)/g, ",");

/** "1 row", "2,000 rows". */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

/** Tells the user on stderr of a choice made for them. On a terminal it takes the place of a progress bar's line. */
export function note(message: string): void {
  const clearLine = process.stderr.isTTY && process.env.TERM !== "dumb" ? "\r\x1b[K" : "";
  writeStderr(`${clearLine}${stderrColors().yellow("note:")} ${printable(message)}\n`);
}
