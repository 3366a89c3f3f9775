import { formatNumber, stderrColors } from "./terminal.ts";

/** Quick work shows no bar at all. */
const FIRST_DRAW_MS = 300;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

export interface Progress {
  /** `fraction` runs from 0 to 1, and is undefined when the end is unknown. Cheap enough to call often. */
  update(count: number, fraction?: number): void;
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
  return minutes < 120 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function describe(unit: string, count: number, fraction: number | undefined, elapsed: number): string {
  // A line that wraps could not be cleared again.
  const columns = (process.stderr.columns || 80) - 1;
  const counted = `${formatNumber(count)} ${unit}  ${formatNumber(Math.round((count * 1000) / elapsed))}/s`;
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
    if (drawn) process.stderr.write(CLEAR_LINE);
    drawn = false;
  };
  return {
    update(count, fraction) {
      const now = performance.now();
      if (now < nextDraw) return;
      nextDraw = now + REDRAW_MS;
      drawn = true;
      process.stderr.write(`\r${describe(unit, count, fraction, now - started)}\x1b[K`);
    },
    log(line) {
      clear();
      process.stderr.write(`${line}\n`);
    },
    stop() {
      clear();
      nextDraw = Infinity;
    },
  };
}
