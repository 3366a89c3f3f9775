/** What one step took out of a link, and what it put in. Both are empty if it only changed the order. */
export interface Change {
  removed: string[];
  added: string[];
}

/** Compares a link before and after a step, in pieces that a reader would name: `www.`, `/path`, `a=1`, `#top`. */
export function describeChange(before: string, after: string): Change {
  const old = piecesOf(before);
  const fresh = piecesOf(after);
  return { removed: missingFrom(old, fresh), added: missingFrom(fresh, old) };
}

/** Names the wrapper alone. All of the link changes, so a comparison would only repeat it twice. */
export function describeUnwrapping(wrapper: string): Change {
  return { removed: [/^(?:\w+:\/\/)?([^/?#]*\/?[^/?#]*)/.exec(wrapper)?.[1] ?? wrapper], added: [] };
}

interface Piece {
  text: string;
  isParameter: boolean;
}

function piecesOf(link: string): Piece[] {
  const [, scheme = "", authority = "", path = "", query = "", fragment = ""] =
    /^([a-z][\w+.-]*:\/\/)?([^/?#]*)([^?#]*)(\?[^#]*)?(.*)$/is.exec(link) ?? [];
  const address = [scheme, ...authority.split(/(?<=[.@])|(?=:\d*$)/), ...path.split(/(?=[/;])/)];
  const parameters = [...query.split(/[?&]/), ...fragment.split(/[?&]/)];
  return [
    ...address.map((text) => ({ text, isParameter: false })),
    ...parameters.map((text) => ({ text, isParameter: true })),
  ].filter((piece) => piece.text !== "");
}

/** The pieces that `others` lacks. Neighbours in the address are joined again, while parameters stay apart. */
function missingFrom(pieces: Piece[], others: Piece[]): string[] {
  const available = new Map<string, number>();
  for (const { text } of others) available.set(text, (available.get(text) ?? 0) + 1);
  const missing: string[] = [];
  let continues = false;
  for (const { text, isParameter } of pieces) {
    const left = available.get(text) ?? 0;
    if (left > 0) available.set(text, left - 1);
    else missing.push(continues && !isParameter ? missing.pop() + text : text);
    continues = left === 0 && !isParameter;
  }
  return missing;
}
