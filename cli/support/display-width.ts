/** One picture, of however many characters. It is slow to compile, so that waits for a text that needs it. */
const EMOJI = String.raw`\p{RGI_Emoji}`;
/** Accents, joiners, and the vowels and finals that Korean adds to a syllable's first letter. */
const WITHOUT_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff\ud7b0-\ud7ff]/gu;
/** The blocks that Unicode's East Asian Width gives as wide or as fullwidth. */
const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{1aff0}-\u{1b2ff}\u{20000}-\u{3fffd}]/gu;
const TWO_CELLS = "  ";

/** How many cells of a terminal a printable text takes. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const withoutEmoji = text.replace(new RegExp(EMOJI, "gv"), TWO_CELLS);
  return [...withoutEmoji.replace(WITHOUT_WIDTH, "").replace(WIDE, TWO_CELLS)].length;
}

/** Fills a text out to `width` cells with spaces. */
export function padToWidth(text: string, width: number, alignRight: boolean): string {
  const padding = " ".repeat(Math.max(0, width - displayWidth(text)));
  return alignRight ? padding + text : text + padding;
}
