// Shows what each rule merges, so that wrong merges are seen before a list is frozen:
// `npm run merges -- CORPUS_DIR [SAMPLES]`.
import { explainUrl, tryNormalizeUrl } from "../src/index.ts";
import { readCorpora } from "./corpus.ts";
import { seededRandom } from "./random.ts";

const [corpusDir, samples = "10"] = process.argv.slice(2);
if (!corpusDir) {
  console.error("Usage: npm run merges -- CORPUS_DIR [SAMPLES]");
  process.exit(2);
}

/** The last rule that two links need in order to become one: after it they are equal. */
function mergingRule(a: string, b: string): string {
  const [first, second] = [a, b].map((link) => explainUrl(link).steps.toReversed());
  let shared = 0;
  while (first?.[shared] && first[shared]?.before === second?.[shared]?.before) shared++;
  const rules = new Set([first?.[shared]?.rule, second?.[shared]?.rule].filter(Boolean));
  return [...rules].sort().join(" + ");
}

const firstByKey = new Map<string, string>();
const pairsByRule = new Map<string, string[]>();
for (const link of new Set(readCorpora(corpusDir).flatMap(({ links }) => links))) {
  const key = tryNormalizeUrl(link, { stripScheme: false, forceScheme: "https" });
  if (key === null) continue;
  const first = firstByKey.get(key);
  if (first === undefined) {
    firstByKey.set(key, link);
    continue;
  }
  // Most pairs also differ in their scheme, which would hide the rule of interest.
  const [a, b] = [first, link].map((it) => it.replace(/^http:/, "https:")) as [string, string];
  const rule = a === b ? "scheme" : mergingRule(a, b);
  pairsByRule.set(rule, [...(pairsByRule.get(rule) ?? []), `  ${first}\n  ${link}\n`]);
}

const { below } = seededRandom(1);
for (const [rule, pairs] of pairsByRule) {
  console.log(`## ${rule}: ${pairs.length} pairs\n`);
  for (let i = 0; i < Number(samples) && pairs.length > 0; i++) console.log(pairs.splice(below(pairs.length), 1)[0]);
}
