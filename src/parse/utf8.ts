const NEXT = "%[89ab][\\da-f]";
// The well-formed sequences of table 3-7 in the Unicode standard, each without its last byte.
const TWO_BYTES = "%(?:c[2-9a-f]|d[\\da-f])";
const THREE_BYTES = "%(?:e0%[ab]|ed%[89]|e[1-9abcef]%[89ab])[\\da-f]";
const FOUR_BYTES = "%(?:f0%[9ab]|f[1-3]%[89ab]|f4%8)[\\da-f]";

/** One escaped character, in the first group; or else as much of one as there is. */
const ESCAPED_CHARACTER = /* @__PURE__ */ new RegExp(
  `(%[0-7][\\da-f]|(?:${TWO_BYTES}|${THREE_BYTES}|${FOUR_BYTES}${NEXT})${NEXT})|${FOUR_BYTES}(?:${NEXT})?|${THREE_BYTES}|%[\\da-f]{2}`,
  "gi",
);

/** Replaces each escaped character by what `choose` returns. `character` is null for bytes that are not UTF-8. */
export function replaceEscapes(text: string, choose: (character: string | null, escaped: string) => string): string {
  return text.replace(ESCAPED_CHARACTER, (escaped, whole?: string) =>
    choose(whole ? decodeURIComponent(whole) : null, escaped),
  );
}

/** Decodes escapes as UTF-8. A stray `%` stays, and bytes that are not UTF-8 become U+FFFD. */
export function percentDecode(text: string): string {
  return text.includes("%") ? replaceEscapes(text, (character) => character ?? "\ufffd") : text;
}
