// Writes the snapshot that holds an edition's results still. Run it once, before the edition is released.
import { writeFileSync } from "node:fs";
import { errorCode } from "../src/errors.ts";
import type { Preset } from "../src/index.ts";
import { keyPlan } from "../src/normalize/plan-cache.ts";
import { run } from "../src/normalize/run.ts";
import { SITE_EXCEPTIONS, SITE_TRACKERS } from "../src/rules/site-params.ts";
import { KEY_ONLY_TRACKERS, TRACKERS } from "../src/rules/trackers.ts";
import { NEWEST_EDITION } from "../src/version.ts";
import { linkMaker } from "./fuzz/links.ts";
import { marketingLinks } from "./marketing-links.ts";
import { seededRandom } from "./random.ts";

const PRESETS: Preset[] = ["key", "link", "safe"];

function withEachName(hosts: string, names: string): string[] {
  const host = hosts.split(" ")[0]?.replace(/^\./, "");
  return names.split(" ").map((name) => `https://${host}/p/a?${name.replace("*", "x")}=1&id=2`);
}

function resultOf(link: string, preset: Preset): string | { error: string } {
  const result = run(link, keyPlan({ preset, edition: NEWEST_EDITION }));
  return typeof result === "string" ? result : { error: errorCode(result) };
}

const links = new Set([
  ...withEachName("example.com", `${TRACKERS} ${KEY_ONLY_TRACKERS}`),
  ...SITE_TRACKERS.flatMap(([hosts, names, affiliate]) => withEachName(hosts, `${names} ${affiliate ?? ""}`.trim())),
  ...SITE_EXCEPTIONS.flatMap(([hosts, names]) => withEachName(hosts, `${names} utm_medium`)),
  ...marketingLinks(100),
  ...Array.from({ length: 2700 }, linkMaker(seededRandom(Number(NEWEST_EDITION))).link),
]);
const rows = [...links].map((link) => `${JSON.stringify([link, ...PRESETS.map((it) => resultOf(link, it))])}\n`);
// A released snapshot must never be written again by accident.
writeFileSync(`test/promises/fixtures/edition-${NEWEST_EDITION}.jsonl`, rows.join(""), { flag: "wx" });
