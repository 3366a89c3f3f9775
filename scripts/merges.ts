// Shows what each new rule of the newest edition alone merges, so that wrong merges are seen before it is frozen:
// `npm run merges -- DATA_DIR [SAMPLES] [FILE]`. FILE is a part of the names of the rule files to show.
import { join } from "node:path";
import { groupBy } from "../cli/learn/group-by.ts";
import { readPages, SAME_PAGE_SETS } from "./conformance/same-page.ts";
import { readCorpora } from "./corpus.ts";
import { type EditionFolder, readEditionFolders } from "./editions/files.ts";
import { type Results, trialOf } from "./editions/trial.ts";
import { seededRandom } from "./random.ts";

const [dataDir, samples = "10", wanted = ""] = process.argv.slice(2);
if (!dataDir) {
  console.error("Usage: npm run merges -- DATA_DIR [SAMPLES] [FILE]\ndocs/testing.md says what DATA_DIR holds.");
  process.exit(2);
}

function groupsOf(links: Iterable<string>, keyOf: Results["key"]): string[][] {
  return [...groupBy(links, keyOf).values()];
}

/** The first link, beside one link of each other key that `keyOf` finds among them. */
function pairsApart(links: string[], keyOf: Results["key"]): string[] {
  const [first, ...others] = groupsOf(links, keyOf).map(([link]) => link);
  return others.map((other) => `  ${first}\n  ${other}\n`);
}

const folders = readEditionFolders();
const { withAll, without } = trialOf(folders);
const links = new Set([
  ...[dataDir, join(dataDir, "corpus")].flatMap(readCorpora).flatMap((corpus) => corpus.links),
  ...SAME_PAGE_SETS.flatMap((set) => readPages(dataDir, set).flat()),
]);
const merged = groupsOf(links, withAll.key).filter((group) => group.length > 1);

const { below } = seededRandom(1);
for (const { name, rules } of (folders.at(-1) as EditionFolder).files.filter((file) => file.name.includes(wanted))) {
  rules.forEach((rule, at) => {
    const { key } = without(rule);
    const pairs = merged.flatMap((group) => pairsApart(group, key));
    console.log(`## ${name}, rules[${at}]: ${pairs.length} pairs\n`);
    for (let i = 0; i < Number(samples) && pairs.length > 0; i++) console.log(pairs.splice(below(pairs.length), 1)[0]);
  });
}
