const DOT_SEGMENT = /\/(?:\.|%2e){1,2}(?:\/|$)/i;
const SINGLE_DOT = /^(?:\.|%2e)$/i;
const DOUBLE_DOT = /^(?:\.|%2e){2}$/i;

/** https://url.spec.whatwg.org/#start-with-a-windows-drive-letter, after an optional slash. */
export const DRIVE_LETTER = /^\/?[a-z][:|](?:\/|$)/i;

/**
 * Resolves `.` and `..` in a path that is empty or starts with a slash. A file path never loses its drive.
 * https://url.spec.whatwg.org/#path-state
 */
export function resolveDotSegments(path: string, isFile = false): string {
  if (!path || !(isFile || DOT_SEGMENT.test(path))) return path;
  const kept: string[] = [];
  let drives = 0;
  let endsInDots = false;
  for (const segment of path.slice(1).split("/")) {
    const goesUp = DOUBLE_DOT.test(segment);
    endsInDots = goesUp || SINGLE_DOT.test(segment);
    if (goesUp && kept.length > drives) kept.pop();
    if (endsInDots) continue;
    if (isFile && kept.length === 0 && DRIVE_LETTER.test(segment)) drives = kept.push(`${segment[0]}:`);
    else kept.push(segment);
  }
  if (endsInDots) kept.push("");
  return `/${kept.join("/")}`;
}
