// How often each adapter gives what the library that it replaces gives.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { extractDomain, isShortenedUrl, isUrl } from "../../src/checks/index.ts";
import minUrl, { CAREFUL_PROFILE, COMMON_PROFILE } from "../../src/compat/minurl/index.ts";
import { InvalidUrlError, tkNormalize } from "../../src/compat/tk-normalizer/index.ts";
import { urlHumanize, urlNormalize } from "../../src/compat/url-normalize/index.ts";
import { normalizeUrl } from "../../src/compat/userprovided/index.ts";
import type { Score } from "../conformance.ts";
import { readCorpora } from "../corpus.ts";
import { disagreement, oddLink, randomOptions } from "../normalize-url-cases.ts";
import { seededRandom } from "../random.ts";

/** For each field of a recorded row, the call that must give it. */
type Calls = Record<string, (link: string) => unknown>;

const ODD_LINKS = 50_000;
const RECORDINGS: { name: string; file: string; share: number; calls: Calls }[] = [
  { name: "tk-normalizer", file: "tk-normalizer", share: 1, calls: { output: tkNormalize } },
  {
    name: "url-normalize",
    file: "url-normalize",
    share: 0.995,
    calls: {
      output: (link) => urlNormalize(link),
      filtered: (link) => urlNormalize(link, { filterParams: true }),
      humanized: (link) => urlHumanize(link),
    },
  },
  {
    name: "minurl",
    file: "minurl",
    share: 0.995,
    calls: {
      common: (link) => minUrl(new URL(link), COMMON_PROFILE),
      careful: (link) => minUrl(new URL(link), CAREFUL_PROFILE),
    },
  },
  { name: "userprovided", file: "userprovided", share: 0.995, calls: { normalize_url: (link) => normalizeUrl(link) } },
  {
    name: "userprovided's link checks",
    file: "userprovided",
    share: 0.995,
    calls: { is_url: isUrl, is_shortened_url: isShortenedUrl, extract_domain: extractDomain },
  },
];

function score<Row>(name: string, share: number, rows: Row[], failure: (row: Row) => string | null): Score {
  const failures = rows.map(failure).filter((line) => line !== null);
  return { name, total: rows.length, required: Math.ceil(rows.length * share), failures };
}

/** The recordings hold null where the library refused a link. A crash is not a refusal. */
function answer(call: Calls[string], link: string): unknown {
  try {
    return call(link);
  } catch (error) {
    return error instanceof InvalidUrlError || error instanceof RangeError ? null : String(error);
  }
}

/** A row passes only if all of its fields do. */
function recordedFailure(line: string, calls: Calls): string | null {
  const row = JSON.parse(line);
  for (const [field, call] of Object.entries(calls)) {
    const actual = answer(call, row.input);
    if (!isDeepStrictEqual(actual, row[field])) {
      return JSON.stringify({ link: row.input, field, expected: row[field], actual });
    }
  }
  return null;
}

export default function adapters(dataDir: string): Score[] {
  const random = seededRandom(1);
  const withRandomOptions = (link: string): string | null => disagreement(link, randomOptions(random));
  const oddLinks = Array.from({ length: ODD_LINKS }, () => oddLink(random));
  return [
    ...readCorpora(join(dataDir, "corpus")).flatMap(({ name, links }) => [
      score(`normalize-url, ${name}`, 0.999, links, (link) => disagreement(link)),
      score(`normalize-url, ${name}, random options`, 0.999, links, withRandomOptions),
    ]),
    score("normalize-url, generated odd links, random options", 0.999, oddLinks, withRandomOptions),
    ...RECORDINGS.map(({ name, file, share, calls }) => {
      const lines = readFileSync(join(dataDir, "peers", `${file}.jsonl`), "utf8").split("\n");
      return score(`${name}, recorded`, share, lines.filter(Boolean), (line) => recordedFailure(line, calls));
    }),
  ];
}
