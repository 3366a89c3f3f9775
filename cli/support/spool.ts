import { setImmediate } from "node:timers/promises";
import { ScratchFile } from "./scratch-file.ts";

const LENGTH_BYTES = 4;

/** Batches of plain data, parked on disk until they can be written in their final form. */
export class Spool<Item> {
  private readonly file = new ScratchFile();

  add(batch: Item[]): void {
    if (batch.length === 0) return;
    const body = Buffer.from(JSON.stringify(batch));
    const length = Buffer.alloc(LENGTH_BYTES);
    length.writeUInt32LE(body.length);
    this.file.append(length);
    this.file.append(body);
  }

  /** The batches in the order they came. */
  async *replay(): AsyncGenerator<Item[]> {
    for (let position = 0; position < this.file.size; ) {
      const length = this.file.read(position, LENGTH_BYTES).readUInt32LE();
      yield JSON.parse(this.file.read(position + LENGTH_BYTES, length).toString());
      position += LENGTH_BYTES + length;
      // Gives Ctrl-C its turn.
      await setImmediate();
    }
  }

  close(): void {
    this.file.close();
  }
}
