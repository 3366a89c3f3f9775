// samelink beside the other normalizers and the bare parser. `--chart` redraws the chart in the docs.
import { writeFileSync } from "node:fs";
import fastUri from "fast-uri";
import normalizeUrl10 from "normalize-url";
import { TidyURL } from "tidy-url";
import type { Corpus } from "../../scripts/corpus.ts";
import { marketingLinks } from "../../scripts/marketing-links.ts";
import { barChart } from "../chart.ts";
import { library } from "../library.ts";
import type { Report } from "../main.ts";
import { race } from "../race.ts";

const { cleanUrl, normalizeUrl } = library;
// The flag is the wrong way round in tidy-url 1.18: false is what stops it printing.
TidyURL.config.silent = false;

const RUNNERS = {
  normalizeUrl: (link: string): unknown => normalizeUrl(link),
  cleanUrl: (link: string): unknown => cleanUrl(link),
  "new URL(x).href": (link: string): unknown => new URL(link).href,
  "fast-uri": (link: string): unknown => fastUri.normalize(link),
  "normalize-url 10": (link: string): unknown => normalizeUrl10(link),
  "tidy-url": (link: string): unknown => TidyURL.clean(link).url,
};
const NAMES = Object.keys(RUNNERS) as (keyof typeof RUNNERS)[];

export default function speed(corpora: Corpus[]): Report[] {
  const sets = [...corpora, { name: "marketing links", links: marketingLinks(20_000) }];
  const results = sets.map(({ name, links }) => ({ name, times: race(RUNNERS, links) }));
  if (process.argv.includes("--chart")) writeFileSync("docs/speed.svg", barChart(results));

  return [
    {
      title: "Nanoseconds per link",
      columns: ["Links", ...NAMES],
      rows: results.map(({ name, times }) => [
        name,
        ...NAMES.map((runner) => Math.round(times[runner]).toLocaleString("en")),
      ]),
    },
    {
      title: "Ratios",
      columns: [
        "Links",
        "Speed against normalize-url",
        "normalizeUrl's time against URL",
        "cleanUrl's time against URL",
      ],
      rows: results.map(({ name, times }) => [
        name,
        `${(times["normalize-url 10"] / times.normalizeUrl).toFixed(1)}×`,
        (times.normalizeUrl / times["new URL(x).href"]).toFixed(2),
        (times.cleanUrl / times["new URL(x).href"]).toFixed(2),
      ]),
    },
  ];
}
