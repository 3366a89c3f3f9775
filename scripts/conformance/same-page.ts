// How many links of one page each edition merges, on sets where the page itself says which links are its own.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import normalizeUrl from "normalize-url";
import { createNormalizer } from "../../src/index.ts";
import { EDITIONS, type Edition } from "../../src/version.ts";
import type { Score } from "../conformance.ts";

export const SAME_PAGE_SETS = ["amp", "cards", "canonical"] as const;
export type SamePageSet = (typeof SAME_PAGE_SETS)[number];

/** Null for a link that has no key. Such a link merges with nothing. */
export type KeyOf = (link: string) => string | null;

export interface Merges {
  /** A page with n links needs n − 1 merges. */
  needed: number;
  /** For each merge that is not made, a link that stays apart from its page's first. */
  missed: string[];
  /** The keys that stand on more than one page. Some are the witness's fault. */
  conflicts: string[];
}

/** The least share of the merges, in per cent. */
const TARGETS: Record<Edition, Record<SamePageSet, number>> = {
  2026: { amp: 2.2, cards: 60.8, canonical: 71.6 },
  2027: { amp: 80, cards: 73, canonical: 73 },
};
/** How many more conflicts than the first edition a later one may have. */
const MORE_CONFLICTS = 5;

/** Each page as the list of its links. */
export function readPages(dataDir: string, set: SamePageSet): string[][] {
  const text = readFileSync(join(dataDir, "same-page", `${set}.jsonl`), "utf8");
  return text.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []));
}

export function countMerges(pages: readonly (readonly string[])[], keyOf: KeyOf): Merges {
  const missed: string[] = [];
  const seen = new Set<string>();
  const conflicts = new Set<string>();
  for (const links of pages) {
    const keys = new Set<string>();
    links.forEach((link, at) => {
      const key = keyOf(link);
      if (at > 0 && (key === null || !keys.has(key))) missed.push(`${link} is apart from ${links[0]}`);
      if (key !== null) keys.add(key);
    });
    for (const key of keys) (seen.has(key) ? conflicts : seen).add(key);
  }
  return { needed: pages.reduce((sum, links) => sum + links.length - 1, 0), missed, conflicts: [...conflicts] };
}

function peerKey(link: string): string | null {
  try {
    return normalizeUrl(link, { stripProtocol: true, stripHash: true });
  } catch {
    return null;
  }
}

function scoreOf(name: string, { needed, missed, conflicts }: Merges, percent: number, allowed?: number): Score {
  const required = Math.ceil((needed * percent) / 100);
  return { name, total: needed, required, failures: missed, conflicts: { found: conflicts, allowed } };
}

export default function samePage(dataDir: string): Score[] {
  return SAME_PAGE_SETS.flatMap((set) => {
    const pages = readPages(dataDir, set);
    const mergesOf = (edition: Edition): Merges => countMerges(pages, createNormalizer({ edition }).tryNormalize);
    const allowed = mergesOf(EDITIONS[0]).conflicts.length + MORE_CONFLICTS;
    return [
      scoreOf(`${set}, normalize-url`, countMerges(pages, peerKey), 0),
      ...EDITIONS.map((it, at) =>
        scoreOf(`${set}, edition ${it}`, mergesOf(it), TARGETS[it][set], at > 0 ? allowed : undefined),
      ),
    ];
  });
}
