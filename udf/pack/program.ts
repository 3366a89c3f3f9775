import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { HASH_LENGTH } from "../bodies/handed-data.ts";
import type * as entries from "../bodies/index.ts";
import { oncePerText } from "../bodies/once-per-text.ts";
import { literal } from "./literal.ts";

export type EntryName = keyof typeof entries;

export type DataOf<Entry extends EntryName> = Parameters<(typeof entries)[Entry]>[0];

/** An export of udf/bodies/, and the data that it makes its function from. */
export interface Script<Data = unknown> {
  entry: EntryName;
  data: Data;
}

/** A script whose data the type checker has held to its entry. */
export function script<Entry extends EntryName>(entry: Entry, data: DataOf<Entry>): Script<DataOf<Entry>> {
  return { entry, data };
}

export const shortHash = (text: string): string =>
  createHash("sha256").update(text).digest("hex").slice(0, HASH_LENGTH);

/** The JavaScript of one function. */
export interface Program {
  /** A hash of `setUp`. */
  hash: string;
  /** The global that keeps the function between rows. It holds the hash, since functions may share one context. */
  global: string;
  /** An expression that does the set-up, and whose value is the function. */
  setUp: string;
}

/** What scripts/build/udf.ts wrote: a function that takes the entry's data. The path holds from dist/cli/ too. */
const bundleFile = (name: string): URL => new URL(`../../dist/udf/${name}.txt`, import.meta.url);

/** The packer asks again for each size that it tries. */
const bundleOf = oncePerText((name) => readFileSync(bundleFile(name as string), "utf8"));

function programOf(setUp: string): Program {
  const hash = shortHash(setUp);
  return { hash, global: `samelink_${hash}`, setUp };
}

/** The code with its data. */
export const baked = ({ entry, data }: Script): Program => programOf(`(${bundleOf(entry)})(${literal(data)})`);

/** The code alone. It takes its data as one more argument, before the others. */
export function awaitingData({ entry }: Script): Program {
  const code = bundleOf(existsSync(bundleFile(`${entry}.handed`)) ? `${entry}.handed` : entry);
  return programOf(`(${bundleOf("lateData")})(${code})`);
}

/** An expression that gives the function's value for one row. */
export const callSource = ({ global }: Program, names: string[]): string => `${global}(${names.join(",")})`;

/** What a self-contained body starts with. It assigns to an undeclared global, as Snowflake advises for set-up. */
export const guardSource = ({ global, setUp }: Program): string =>
  `if(typeof ${global}==="undefined")${global}=${setUp};\n`;

/** A file for BigQuery's `library` option, which runs before the body. */
export const librarySource = ({ global, setUp }: Program): string => `var ${global}=${setUp};\n`;
