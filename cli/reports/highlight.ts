import { diffArrays } from "diff";
import { displayWidth } from "../support/display-width.ts";
import { type Colors, printable } from "../support/terminal.ts";

/** Past this many edits the whole link counts as changed, which keeps a huge link quick. */
const MAX_EDITS = 200;

interface Piece {
  text: string;
  changed: boolean;
}

/** Parameters, words, escapes and single marks: what a reader sees as one thing. */
const tokensOf = (link: string): string[] =>
  link.match(/(?<=[?&])[\w.-]+=[\w.+-]*(?=[&#]|$)|%[\da-f]{2}|\w+|./gisu) ?? [];

function compare(before: string, after: string): [before: Piece[], after: Piece[]] {
  const changes = diffArrays(tokensOf(before), tokensOf(after), { maxEditLength: MAX_EDITS });
  if (!changes) return [[{ text: before, changed: true }], [{ text: after, changed: true }]];
  const side = (other: "added" | "removed"): Piece[] =>
    changes
      .filter((change) => !change[other])
      .map((change) => ({ text: change.value.join(""), changed: change.added || change.removed }));
  return [side("added"), side("removed")];
}

function show(sign: string, pieces: Piece[], paint: (text: string) => string, colors: Colors): string[] {
  const shown = pieces.map(({ text, changed }) => ({ text: printable(text), changed }));
  const line = `${paint(sign)} ${shown.map(({ text, changed }) => (changed ? paint(colors.inverse(text)) : text)).join("")}`;
  if (colors.isColorSupported) return [line];
  const marks = shown.map(({ text, changed }) => (changed ? "^" : " ").repeat(displayWidth(text))).join("");
  return marks.includes("^") ? [line, `  ${marks.trimEnd()}`] : [line];
}

/** A "-" line and a "+" line with the difference in colour, or underlined with ^ where there is no colour. */
export function highlightChange(before: string, after: string, colors: Colors): string[] {
  const [removed, added] = compare(before, after);
  return [...show("-", removed, colors.red, colors), ...show("+", added, colors.green, colors)];
}
