import { join, resolve } from "node:path";
import { readCorpora } from "../../scripts/corpus.ts";

/** The folder of public data, for the tests under test/data. */
export const dataDir = resolve(process.env.SAMELINK_DATA ?? "../shared/data");

export const corpora = () => readCorpora(join(dataDir, "corpus"));
