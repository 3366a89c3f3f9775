// The disk's side of `Partitions`: records as bytes, dealt into parts by their hashes.
import { setImmediate } from "node:timers/promises";
import { ScratchFile } from "./scratch-file.ts";

/** A larger part is dealt again, by other bits of the hashes. */
export const MAX_PART_BYTES = 2 ** 19;
/** A record starts with the hash of its name, and its text's length. */
export const RECORD_HEAD = 8;

const BITS_PER_LEVEL = 8;
const PARTS = 1 << BITS_PER_LEVEL;
/** What each part holds before it goes to disk. As bytes, since strings that wait would make the heap grow. */
const HELD_BYTES = 2 ** 13;
/** A piece on disk starts with the position and the length of its part's next piece, so memory holds no list of them. */
const PIECE_HEAD = 12;
const POSITION_BYTES = 6;

/** Whole records, end to end. */
type Piece = Buffer;

export const endOfRecord = (piece: Piece, start: number): number => start + RECORD_HEAD + piece.readInt32LE(start + 4);

class Part {
  bytes = 0;
  /** It has more than one hash, so it can be split. */
  isMixed = false;
  private readonly firstHash: number;
  private readonly file: ScratchFile;
  /** It has room for the head of a piece. */
  private readonly held: Buffer;
  private heldEnd = PIECE_HEAD;
  private readonly firstHead = Buffer.alloc(PIECE_HEAD);
  private lastPosition: number | undefined;

  constructor(file: ScratchFile, held: Buffer, firstHash: number) {
    this.file = file;
    this.held = held;
    this.firstHash = firstHash;
  }

  add(source: Buffer, start: number, end: number, hash: number): void {
    const length = end - start;
    this.bytes += length;
    this.isMixed ||= hash !== this.firstHash;
    if (this.heldEnd > PIECE_HEAD && this.heldEnd + length > HELD_BYTES) {
      this.store(this.held.subarray(0, this.heldEnd));
      this.heldEnd = PIECE_HEAD;
    }
    if (this.heldEnd + length <= HELD_BYTES) this.heldEnd += source.copy(this.held, this.heldEnd, start, end);
    else this.store(Buffer.concat([Buffer.alloc(PIECE_HEAD), source.subarray(start, end)]));
  }

  /** Each is good until the next is asked for. */
  *pieces(): Generator<Piece> {
    const room = Buffer.allocUnsafe(HELD_BYTES);
    for (let head = this.firstHead; ; ) {
      const [position, length] = [head.readUIntLE(0, POSITION_BYTES), head.readUIntLE(POSITION_BYTES, POSITION_BYTES)];
      if (length === 0) break;
      head = length > room.length ? Buffer.allocUnsafe(length) : room.subarray(0, length);
      this.file.readInto(head, position);
      yield head.subarray(PIECE_HEAD);
    }
    yield this.held.subarray(PIECE_HEAD, this.heldEnd);
  }

  private store(bytes: Buffer): void {
    const { file, lastPosition } = this;
    const head = lastPosition === undefined ? this.firstHead : Buffer.allocUnsafe(PIECE_HEAD);
    head.writeUIntLE(file.size, 0, POSITION_BYTES);
    head.writeUIntLE(bytes.length, POSITION_BYTES, POSITION_BYTES);
    if (lastPosition !== undefined) file.write(lastPosition, head);
    this.lastPosition = file.size;
    file.append(bytes.fill(0, 0, PIECE_HEAD));
  }
}

export class HashedParts {
  private readonly parts = new Map<number, Part>();
  private readonly file = new ScratchFile();
  /** One for each level of splitting. The splits of a level take turns with it, and so leave no garbage. */
  private readonly memory: Buffer[];
  private readonly level: number;

  constructor(level = 0, memory: Buffer[] = []) {
    this.level = level;
    this.memory = memory;
    memory[level] ??= Buffer.allocUnsafe(HELD_BYTES * PARTS);
  }

  /** Adds the record that starts there. Gives its end. */
  add(source: Buffer, start: number): number {
    const hash = source.readInt32LE(start);
    const end = endOfRecord(source, start);
    const number = (hash >>> (this.level * BITS_PER_LEVEL)) & (PARTS - 1);
    let part = this.parts.get(number);
    if (!part) {
      const held = (this.memory[this.level] as Buffer).subarray(number * HELD_BYTES, (number + 1) * HELD_BYTES);
      part = new Part(this.file, held, hash);
      this.parts.set(number, part);
    }
    part.add(source, start, end, hash);
    return end;
  }

  /** Each part's pieces. A part is small, or else all its records have one hash. Can be read once. */
  async *read(): AsyncGenerator<Iterable<Piece>> {
    try {
      for (const part of this.parts.values()) {
        if (part.bytes > MAX_PART_BYTES && part.isMixed) yield* this.split(part).read();
        else yield part.pieces();
        // Gives Ctrl-C its turn.
        await setImmediate();
      }
    } finally {
      this.file.close();
    }
  }

  private split(part: Part): HashedParts {
    const smaller = new HashedParts(this.level + 1, this.memory);
    for (const piece of part.pieces()) for (let at = 0; at < piece.length; ) at = smaller.add(piece, at);
    return smaller;
  }
}
