import { setImmediate } from "node:timers/promises";
import { ScratchFile } from "./scratch-file.ts";
import { MAX_BYTES_PER_UNIT } from "./utf8.ts";

const LENGTH_BYTES = 4;

/** Batches of plain data, parked on disk until they can be written in their final form. */
export class Spool<Item> {
  private readonly file = new ScratchFile();
  /** Every batch passes through it. A buffer for each would pile up until the next garbage collection. */
  private buffer = Buffer.alloc(0);

  add(batch: Item[]): void {
    if (batch.length === 0) return;
    const json = JSON.stringify(batch);
    const room = LENGTH_BYTES + json.length * MAX_BYTES_PER_UNIT;
    if (room > this.buffer.length) this.buffer = Buffer.allocUnsafe(room * 2);
    const length = this.buffer.write(json, LENGTH_BYTES);
    this.buffer.writeUInt32LE(length);
    this.file.append(this.buffer.subarray(0, LENGTH_BYTES + length));
  }

  /** The batches in the order they came. */
  async *replay(): AsyncGenerator<Item[]> {
    for (let position = 0; position < this.file.size; ) {
      const length = this.file.read(position, LENGTH_BYTES).readUInt32LE();
      this.file.readInto(this.buffer.subarray(0, length), position + LENGTH_BYTES);
      yield JSON.parse(this.buffer.toString("utf8", 0, length));
      position += LENGTH_BYTES + length;
      // Gives Ctrl-C its turn.
      await setImmediate();
    }
  }

  close(): void {
    this.file.close();
  }
}
