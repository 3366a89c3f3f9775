/** Any line end. Windows' PowerShell and Python's csv module can leave two returns before a line feed. */
export const LINE_END = /\r\r\n|\r\n?|\n/g;

export const withUnixLineEnds = (text: string): string => (text.includes("\r") ? text.replace(LINE_END, "\n") : text);

export function countLineEnds(text: string): number {
  const unix = withUnixLineEnds(text);
  let count = 0;
  for (let at = unix.indexOf("\n"); at >= 0; at = unix.indexOf("\n", at + 1)) count++;
  return count;
}

/** How much of `text` is safe to pass on: a return at its end may be half of a line end. */
export function lengthBeforeOpenLineEnd(text: string): number {
  return text.length - (text.endsWith("\r\r") ? 2 : text.endsWith("\r") ? 1 : 0);
}
