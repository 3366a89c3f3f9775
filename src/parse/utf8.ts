import { strictDecode } from "./percent.ts";

/** An escape, with as many of the bytes after it as can belong to the same UTF-8 character. */
const ESCAPED_CHARACTER =
  /%(?:(?:c[2-9a-f]|d[\da-f])%[89ab][\da-f]|(?:e0%[ab]|ed%[89]|e[1-9abcef]%[89ab])[\da-f](?:%[89ab][\da-f])?|(?:f0%[9ab]|f[1-3]%[89ab]|f4%8)[\da-f](?:%[89ab][\da-f]){0,2}|[\da-f]{2})/gi;

/** Replaces each escaped character by what `choose` returns. `character` is null for bytes that are not UTF-8. */
export const replaceEscapes = (text: string, choose: (character: string | null, escaped: string) => string): string =>
  text.replace(ESCAPED_CHARACTER, (escaped) => choose(strictDecode(escaped), escaped));

/** Decodes escapes as UTF-8. A stray `%` stays, and bytes that are not UTF-8 become U+FFFD. */
export const percentDecode = (text: string): string =>
  text.includes("%") ? replaceEscapes(text, (character) => character ?? "\ufffd") : text;
