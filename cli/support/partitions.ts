import { endOfRecord, HashedParts, MAX_PART_BYTES, RECORD_HEAD } from "./hashed-parts.ts";
import { hashOfBytes, MAX_BYTES_PER_UNIT } from "./utf8.ts";

/** No key holds it. */
export const FIELD_END = "\n";
const FIELD_END_BYTE = FIELD_END.charCodeAt(0);

function* textsIn(pieces: Iterable<Buffer>): Generator<string> {
  for (const piece of pieces) {
    for (let at = 0; at < piece.length; at = endOfRecord(piece, at)) {
      yield piece.toString("utf8", at + RECORD_HEAD, endOfRecord(piece, at));
    }
  }
}

/**
 * Groups more records than fit in memory. A record is a text of fields, of which the first are its name. Those with one
 * name come back in the same part, in their order. However many there are, a part is small, unless one name fills it.
 */
export class Partitions {
  private readonly fieldsInName: number;
  /** Records stay as they are while they would make one part. */
  private readonly few: string[] = [];
  private lengthOfFew = 0;
  private many: HashedParts | undefined;
  private encoded = Buffer.alloc(0);

  constructor(fieldsInName = 1) {
    this.fieldsInName = fieldsInName;
  }

  add(record: string): void {
    if (this.many) {
      this.many.add(this.encode(record), 0);
      return;
    }
    this.few.push(record);
    this.lengthOfFew += RECORD_HEAD + record.length;
    if (this.lengthOfFew <= MAX_PART_BYTES) return;
    this.many = new HashedParts();
    for (const each of this.few.splice(0)) this.add(each);
  }

  /** Each part, to be read to its end before the next. Can be read once. */
  async *parts(): AsyncGenerator<Iterable<string>> {
    if (!this.many) yield this.few.splice(0);
    for await (const pieces of this.many?.read() ?? []) yield textsIn(pieces);
    // Its buffers go now, though the owner may live on.
    this.many = undefined;
  }

  private encode(record: string): Buffer {
    const room = RECORD_HEAD + record.length * MAX_BYTES_PER_UNIT;
    if (room > this.encoded.length) this.encoded = Buffer.allocUnsafe(room * 2);
    const { encoded } = this;
    const length = encoded.write(record, RECORD_HEAD);
    let nameEnd = RECORD_HEAD;
    for (let fields = 0; nameEnd < RECORD_HEAD + length; nameEnd++) {
      if (encoded[nameEnd] === FIELD_END_BYTE && ++fields === this.fieldsInName) break;
    }
    encoded.writeInt32LE(hashOfBytes(encoded, RECORD_HEAD, nameEnd), 0);
    encoded.writeInt32LE(length, 4);
    return encoded;
  }
}
