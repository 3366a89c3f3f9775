// What a whole imported list costs the links on hosts that it does not name.
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Corpus, readCorpus } from "../../scripts/corpus.ts";
import { marketingLinks } from "../../scripts/marketing-links.ts";
import type { Rule } from "../../src/rules/language.ts";
import { CLI, inScratchFolder, runNode } from "../cli-process.ts";
import { library } from "../library.ts";
import type { Report } from "../main.ts";
import { race } from "../race.ts";

const { createNormalizer } = library;

function importedRules(list: string): Rule[] {
  return inScratchFolder((folder) => {
    const config = join(folder, "config.json");
    runNode([CLI, "import", list, "--no-config", "-o", config]);
    return JSON.parse(readFileSync(config, "utf8")).link.rules;
  });
}

export default function importedList(corpora: Corpus[]): Report[] {
  const rules = importedRules(resolve(dirname(corpora[0]?.path ?? ""), "../lists/adguard-url-tracking.txt"));
  const named = new Set(
    rules.flatMap(({ match }) => match).map((pattern) => pattern.replace(/^(?:\*|www)\.|\/.*/g, "")),
  );
  const isOnOtherHost = (link: string): boolean => {
    const labels = URL.parse(link)?.hostname.split(".");
    return !!labels?.every((_, at) => !named.has(labels.slice(at).join(".")));
  };
  const without = createNormalizer({ preset: "link" }).tryNormalize;
  const imported = createNormalizer({ preset: "link", rules }).tryNormalize;

  const queryLinks = readCorpus(resolve(dirname(corpora[0]?.path ?? ""), "../query-links.txt"));
  const rows = [...corpora, queryLinks, { name: "marketing links", links: marketingLinks(20_000) }].map(
    ({ name, links }) => {
      const times = race({ without, imported }, links.filter(isOnOtherHost));
      return [name, times.without.toFixed(0), times.imported.toFixed(0), (times.imported / times.without).toFixed(2)];
    },
  );
  const title = "Nanoseconds per clean link on other hosts, with AdGuard's URL Tracking filter imported";
  return [{ title, columns: ["Links", "Without", "With", "Ratio"], rows }];
}
