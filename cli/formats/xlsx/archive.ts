import { posix } from "node:path";
import { Readable } from "node:stream";
import { SaxesParser } from "saxes";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { CliError } from "../../support/errors.ts";
import { ScratchFile } from "../../support/scratch-file.ts";
import { LENGTH_LIMIT, MAX_RECORD_LENGTH } from "../input-error.ts";
import type { Seekable, Source } from "../source.ts";

export type Attributes = Record<string, string | undefined>;

/** Tag names come without their namespace prefix. */
export interface XmlHandlers {
  open?(tag: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
}

export interface Relationship {
  /** The last word of its type, such as "worksheet". */
  type: string;
  /** A path in the archive, or an outside address. */
  target: string;
}

const CHUNK_BYTES = 2 ** 16;
const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** The id by which a tag refers to a relationship, under whichever prefix. */
export const relationshipId = (attributes: Attributes): string =>
  Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1] ?? "";

class SeekingReader extends yauzl.RandomAccessReader {
  private readonly file: Seekable;

  constructor(file: Seekable) {
    super();
    this.file = file;
  }

  override _readStreamForRange(start: number, end: number): Readable {
    const { file } = this;
    function* chunks(): Generator<Buffer> {
      for (let at = start; at < end; at += CHUNK_BYTES) yield file.read(at, Math.min(CHUNK_BYTES, end - at));
    }
    return Readable.from(chunks(), { objectMode: false });
  }
}

/** The zip file that a workbook is, with its XML parts read as streams. */
export class Archive {
  readonly name: string;
  /** How much of the part last read is done, from 0 to 1. */
  fraction = 0;
  private readonly entries = new Map<string, Entry>();
  /** A zip file is read from its end, so one that comes from a pipe or from gzip is copied here. */
  private readonly copy = new ScratchFile();
  private zip: ZipFile | undefined;

  constructor(name: string) {
    this.name = name;
  }

  async load(source: Source): Promise<void> {
    const file = source.seekable ?? this.copy;
    if (file === this.copy) for await (const chunk of source.chunks) this.copy.append(chunk);
    try {
      const options = { autoClose: false, lazyEntries: true };
      this.zip = await yauzl.fromRandomAccessReaderPromise(new SeekingReader(file), file.size, options);
      for await (const entry of this.zip.eachEntry()) this.entries.set(entry.fileName.toLowerCase(), entry);
    } catch (error) {
      throw this.damaged(error);
    }
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  /** Feeds a part to the handlers, and pauses after each chunk so that the caller can take what they found. */
  async *stream(path: string, handlers: XmlHandlers): AsyncGenerator<void> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry || !this.zip) throw this.damaged(new Error(`${path} is missing`));
    const parser = new SaxesParser({ position: false, xmlns: false });
    let sinceTag = 0;
    parser.on("opentag", ({ name, attributes }) => {
      sinceTag = 0;
      handlers.open?.(localName(name), attributes);
    });
    parser.on("closetag", ({ name }) => handlers.close?.(localName(name)));
    parser.on("text", (text) => handlers.text?.(text));
    parser.on("cdata", (text) => handlers.text?.(text));
    try {
      let decoder: InstanceType<typeof TextDecoder> | undefined;
      let done = 0;
      for await (const chunk of await this.zip.openReadStreamPromise(entry)) {
        decoder ??= new TextDecoder(chunk[0] === 0xff ? "utf-16le" : chunk[0] === 0xfe ? "utf-16be" : "utf-8");
        const text = decoder.decode(chunk, { stream: true });
        parser.write(text);
        sinceTag += text.length;
        if (sinceTag > MAX_RECORD_LENGTH)
          throw new CliError(`${this.name}: a cell is over the limit of ${LENGTH_LIMIT}.`);
        done += chunk.length;
        this.fraction = done / entry.uncompressedSize;
        yield;
      }
      parser.close();
    } catch (error) {
      throw this.damaged(error);
    }
  }

  async read(path: string, handlers: XmlHandlers): Promise<void> {
    for await (const _ of this.stream(path, handlers));
  }

  /** What a part refers to, in batches. The path of the archive itself is "". */
  async *eachRelationship(path: string): AsyncGenerator<[id: string, relationship: Relationship][]> {
    const folder = posix.dirname(path);
    const list = posix.join(folder, "_rels", `${posix.basename(path)}.rels`);
    if (!this.has(list)) return;
    const found: [string, Relationship][] = [];
    const chunks = this.stream(list, {
      open(tag, { Id = "", Type = "", Target = "", TargetMode }) {
        if (tag !== "Relationship") return;
        const target = TargetMode === "External" ? Target : posix.resolve("/", folder, Target).slice(1);
        found.push([Id, { type: posix.basename(Type), target }]);
      },
    });
    for await (const _ of chunks) yield found.splice(0);
  }

  /** The same by id, for a part that has few. */
  async relationships(path: string): Promise<Map<string, Relationship>> {
    const found = new Map<string, Relationship>();
    for await (const batch of this.eachRelationship(path)) for (const entry of batch) found.set(...entry);
    return found;
  }

  close(): void {
    this.copy.close();
  }

  private damaged(error: unknown): CliError {
    if (error instanceof CliError) return error;
    return new CliError(`${this.name}: the workbook is damaged or cut short (${(error as Error).message}).`);
  }
}
