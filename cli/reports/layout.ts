import { displayWidth, padToWidth } from "../support/display-width.ts";
import { formatNumber, printable } from "../support/terminal.ts";

/** Indented columns, with numbers to the right and text to the left. */
export function columns(rows: (string | number)[][]): string[] {
  const texts = rows.map((row) => row.map((cell) => (typeof cell === "number" ? formatNumber(cell) : printable(cell))));
  const longestRow = texts.reduce((a, b) => (b.length > a.length ? b : a), []);
  const pads = longestRow.map((_, i) => {
    const width = texts.reduce((widest, row) => Math.max(widest, displayWidth(row[i] ?? "")), 0);
    const isNumeric = rows.some((row) => typeof row[i] === "number");
    return (text: string): string => padToWidth(text, width, isNumeric);
  });
  return texts.map((row) => `  ${row.map((text, i) => pads[i]?.(text)).join("  ")}`.trimEnd());
}

/** Sections with a blank line between them. An empty one is left out. */
export function sections(blocks: string[][]): string {
  return `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}
