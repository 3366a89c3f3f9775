export interface Peeked<Item> {
  head: Item[];
  /** The head is all there is. */
  complete: boolean;
  /** Every item, from the first. */
  all: AsyncIterable<Item>;
}

/** Looks at the start of a stream, up to a total length of `wanted`, without using it up. */
export async function peek<Item>(
  source: AsyncIterable<Item>,
  wanted: number,
  lengthOf: (item: Item) => number,
): Promise<Peeked<Item>> {
  const iterator = source[Symbol.asyncIterator]();
  const head: Item[] = [];
  let complete = false;
  for (let length = 0; length < wanted && !complete; ) {
    const next = await iterator.next();
    if (next.done) complete = true;
    else {
      head.push(next.value);
      length += lengthOf(next.value);
    }
  }
  return { head, complete, all: replay(head.toReversed(), iterator) };
}

/** Lets go of each item of the head as it passes, since a stream may go on for long. */
async function* replay<Item>(reversedHead: Item[], rest: AsyncIterator<Item>): AsyncGenerator<Item> {
  while (reversedHead.length > 0) yield reversedHead.pop() as Item;
  yield* { [Symbol.asyncIterator]: () => rest };
}

/** How many rows are looked at to find the header and the link column, unless they are very long. */
const SAMPLE_ROWS = 2000;
const CHARACTERS_PER_ROW = 1000;

/** The first rows of a table. A long row counts as several, so that the sample stays small. */
export function peekRows<Row>(batches: AsyncIterable<Row[]>, lengthOf: (row: Row) => number): Promise<Peeked<Row[]>> {
  const weigh = (total: number, row: Row): number => total + Math.max(1, lengthOf(row) / CHARACTERS_PER_ROW);
  return peek(batches, SAMPLE_ROWS, (batch) => batch.reduce(weigh, 0));
}
