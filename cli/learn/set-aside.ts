// How well the table's rules carry over: learns again without some pages, and scores on those.
import type { Settings } from "../../src/normalize/settings.ts";
import type { IntegerList } from "../support/integer-list.ts";
import type { Limits } from "./findings.ts";
import { groupBy } from "./group-by.ts";
import { hostOf, rootFinder } from "./key-shape.ts";
import { keysUnder, learnRules } from "./learn.ts";
import { commonPage, firstPage, isSampled, type Pages } from "./pages.ts";
import { RuleSet } from "./rule-set.ts";
import type { Spellings } from "./spelling.ts";

/** One page in this many is set aside. */
const STRIDE = 5;
/** Of a table with more links, a sample of about this many is enough to measure the gain. */
const SAMPLE_SIZE = 50_000;
/** A site is thinned only if the sample then has this many of its links. */
const MIN_LINKS_OF_A_SITE = 500;

interface Site {
  firstPage: number;
  links: number;
}

export interface Score {
  merges: number;
  /** Their keys that another page has too. */
  conflicts: number;
}

export interface Gain {
  pages: number;
  /** A page with n links needs n − 1. */
  merges_needed: number;
  before: Score;
  after: Score;
}

const isSetAside = (pages: Pages): boolean => isSampled(firstPage(pages), STRIDE);

/** `pages` and `keys` are those of the same spellings. */
function scoreOf(pages: readonly Pages[], keys: IntegerList): Score {
  const items = pages.map((own, place) => ({ pages: own, key: keys.get(place) }));
  const score = { merges: 0, conflicts: 0 };
  for (const all of groupBy(items, ({ key }) => key).values()) {
    const own = all.filter(({ pages }) => isSetAside(pages));
    if (own.length === 0) continue;
    score.merges += own.length - new Set(own.map(({ pages }) => firstPage(pages))).size;
    if (commonPage(all) === undefined) score.conflicts++;
  }
  return score;
}

/** A large site gives a share of its pages. A small one is taken whole or not at all, so its rules keep their support. */
function sampleOf(spellings: Spellings): Spellings {
  const stride = Math.ceil(spellings.length / SAMPLE_SIZE);
  if (stride <= 1) return spellings;
  const rootOfHost = rootFinder();
  const sitesByRoot = new Map<string, Site>();
  const sitesByPage: Site[] = [];
  for (let place = 0; place < spellings.length; place++) {
    const page = firstPage(spellings.pages.get(place));
    let site = sitesByPage[page];
    if (!site) {
      const root = rootOfHost(hostOf(spellings.keyAt(place)));
      site = sitesByRoot.get(root) ?? { firstPage: page, links: 0 };
      sitesByRoot.set(root, site);
      sitesByPage[page] = site;
    }
    site.links++;
  }
  return spellings.filter((pages) => {
    const page = firstPage(pages);
    const site = sitesByPage[page] as Site;
    // The complement is scrambled in another way than the number, which says what is set aside.
    return isSampled(~(site.links >= stride * MIN_LINKS_OF_A_SITE ? page : site.firstPage), stride);
  });
}

export function measureGain(all: Spellings, settings: Settings, limits: Limits, onTrial?: () => void): Gain {
  const spellings = sampleOf(all);
  const others = spellings.filter((pages) => !isSetAside(pages));
  const learned = learnRules(others, settings, limits, onTrial).findings.map(({ rule }) => rule);
  const pages = Array.from({ length: spellings.length }, (_, place) => spellings.pages.get(place));
  const pagesSetAside = new Set(pages.filter(isSetAside).map(firstPage)).size;
  return {
    pages: pagesSetAside,
    merges_needed: spellings.length - others.length - pagesSetAside,
    before: scoreOf(pages, spellings.keys),
    after: scoreOf(pages, keysUnder(new RuleSet(settings, learned), spellings)),
  };
}
