import { hashOfBytes } from "../../support/utf8.ts";
import { NumberList } from "./number-list.ts";
import { TextStore } from "./text-store.ts";

const HASHED_BUCKETS = 2 ** 20;

/** Nearly every program counts its ids up. Those get buckets side by side, which spares the disk. */
function bucketOf(id: string): number {
  const number = /^\D*(\d{1,7})$/.exec(id)?.[1];
  if (number) return Number(number);
  const bytes = Buffer.from(id);
  return (hashOfBytes(bytes, 0, bytes.length) >>> 0) % HASHED_BUCKETS;
}

/** A Map of texts that is kept on disk. */
export class TextsById {
  /** Each is an id, a zero character, which XML cannot hold, and the text. */
  private readonly entries = new TextStore();
  // The places of entries, plus one: the latest in each bucket, and for each entry the one before it there.
  private readonly latest = new NumberList();
  private readonly earlier = new NumberList();

  get isEmpty(): boolean {
    return this.entries.size === 0;
  }

  set(id: string, text: string): void {
    const bucket = bucketOf(id);
    const place = this.entries.add(`${id}\0${text}`);
    this.earlier.set(place, this.latest.get(bucket));
    this.latest.set(bucket, place + 1);
  }

  get(id: string): string | undefined {
    for (let place = this.latest.get(bucketOf(id)) - 1; place >= 0; place = this.earlier.get(place) - 1) {
      const entry = this.entries.get(place) as string;
      if (entry[id.length] === "\0" && entry.startsWith(id)) return entry.slice(id.length + 1);
    }
    return undefined;
  }

  close(): void {
    for (const store of [this.entries, this.latest, this.earlier]) store.close();
  }
}
