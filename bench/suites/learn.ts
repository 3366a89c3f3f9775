// The time and the peak memory of `samelink learn`, on made-up crawls of two sizes.
import { createHash } from "node:crypto";
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inScratchFolder, measureCli } from "../cli-process.ts";
import type { Report } from "../main.ts";

const SIZES = [100_000, 1_000_000];
const ROWS_PER_WRITE = 50_000;

interface Crawl {
  name: string;
  /** A link, and the value that names its page. Every link is another. */
  row(at: number): [link: string, value: string];
}

const hashOf = (text: string | number): string => createHash("md5").update(String(text)).digest("hex");
const slugOf = (page: number): string => `blue-kettle-${hashOf(page).replace(/\d/g, "").slice(0, 8)}-with-a-whistle`;

/** One of four spellings of a product, each of which needs a rule of its own. */
function shopLink(host: string, at: number): string {
  const page = at >> 2;
  const path = `/p/${page}/${slugOf(page)}`;
  const forms = [`www.${host}${path}`, `m.${host}${path}`, `www.${host}/p/${page}`];
  return `https://${forms[at % 4] ?? `www.${host}${path}?sid=${hashOf(at)}&from=list${at % 7}`}`;
}

const CRAWLS: Crawl[] = [
  {
    name: "one shop, by content hash",
    row: (at) => [shopLink("shop.example", at), hashOf(at % 101 === 0 ? "Not found" : at >> 2)],
  },
  {
    name: "a shop for each 500 rows, by canonical",
    row(at) {
      const host = `shop${Math.floor(at / 500)}.example`;
      return [shopLink(host, at), shopLink(host, at & ~3)];
    },
  },
  {
    name: "no row at its canonical",
    row: (at) => [
      `https://news.example/amp/world/${slugOf(at)}-${at}`,
      `https://news.example/world/${slugOf(at)}-${at}`,
    ],
  },
];

function writeCrawl(path: string, { row }: Crawl, size: number): void {
  writeFileSync(path, "url,page\n");
  for (let start = 0; start < size; start += ROWS_PER_WRITE) {
    appendFileSync(path, Array.from({ length: ROWS_PER_WRITE }, (_, i) => `${row(start + i).join(",")}\n`).join(""));
  }
}

export default function learn(): Report[] {
  const rows = inScratchFolder((folder) =>
    CRAWLS.map((crawl) => {
      const path = join(folder, "crawl.csv");
      const [few, many] = SIZES.map((size) => {
        writeCrawl(path, crawl, size);
        return measureCli(["learn", path, "--same", "page", "--no-config"], folder);
      });
      const [short, long] = [few, many].map((usage) => (usage?.milliseconds ?? 0) / 1000) as [number, number];
      const times = [short, long, many?.cpuSeconds ?? 0].map((seconds) => `${seconds.toFixed(1)} s`);
      return [crawl.name, ...times, `${(long / short).toFixed(1)}×`, `${many?.peakMegabytes.toFixed(0)} MB`];
    }),
  );
  const columns = ["table", "100,000 rows", "1,000,000 rows", "their CPU time", "ratio on the clock", "peak memory"];
  return [{ title: "samelink learn", columns, rows }];
}
