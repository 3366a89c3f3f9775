import { formatNumber, stderrColors, writeStderr } from "./terminal.ts";

/** Quick work shows no bar at all. */
const FIRST_DRAW_MS = 300;
/** Only work that took longer than this has its time reported. */
export const LONG_WORK_MS = 1000;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

export interface Progress {
  /**
   * `fraction` runs from 0 to 1, and is undefined when the end is unknown. `detail` is shown in place of the rate.
   * Cheap enough to call often.
   */
  update(count: number, fraction?: number, detail?: string): void;
  /** Prints a line on stderr, above the bar. */
  log(line: string): void;
  /** Removes the bar. Call it in a `finally`, before the summary or the error is printed. */
  stop(): void;
}

export function formatDuration(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 10) return `${(milliseconds / 1000).toFixed(1)} s`;
  if (seconds < 120) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 120) return `${minutes} min`;
  const hours = Math.floor(minutes / 60);
  return hours < 48 ? `${hours} h ${minutes % 60} min` : `${Math.floor(hours / 24)} d ${hours % 24} h`;
}

function describe(counted: string, fraction: number | undefined, elapsed: number): string {
  // A line that wraps could not be cleared again.
  const columns = (process.stderr.columns || 80) - 1;
  if (!fraction) return counted.slice(0, columns);

  const done = Math.min(fraction, 1);
  const percent = `${Math.floor(done * 100)}%`.padStart(4);
  const text = `${percent}  ${counted}  ${formatDuration(elapsed / done - elapsed)} left`;
  const width = Math.min(24, columns - text.length - 1);
  if (width < 5) return text.slice(0, columns);
  const { cyan, dim } = stderrColors();
  const filled = Math.round(done * width);
  return `${cyan("█".repeat(filled))}${dim("░".repeat(width - filled))} ${text}`;
}

/**
 * A progress bar on stderr, drawn only when that is a terminal. `unit` is a plural such as "rows".
 * Pass `hidden` when data is going to the same terminal, where the two would garble each other.
 */
export function startProgress(unit: string, { hidden = false }: { hidden?: boolean } = {}): Progress {
  const started = performance.now();
  const visible = !hidden && process.stderr.isTTY && process.env.TERM !== "dumb";
  let nextDraw = visible ? started + FIRST_DRAW_MS : Infinity;
  let drawn = false;
  const clear = (): void => {
    if (drawn) writeStderr(CLEAR_LINE);
    drawn = false;
  };
  return {
    update(count, fraction, detail) {
      const now = performance.now();
      if (now < nextDraw) return;
      nextDraw = now + REDRAW_MS;
      drawn = true;
      const rate = ` ${formatNumber(Math.round((count * 1000) / (now - started)))}/s`;
      const counted = `${formatNumber(count)} ${unit} ${detail ?? rate}`;
      writeStderr(`\r${describe(counted, fraction, now - started)}\x1b[K`);
    },
    log(line) {
      clear();
      writeStderr(`${line}\n`);
    },
    stop() {
      clear();
      nextDraw = Infinity;
    },
  };
}
