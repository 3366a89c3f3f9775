// What `import { normalizeUrl }` alone costs: its size, and the time from loading it to its first result.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { loneBundle } from "../../scripts/lone-bundle.ts";
import type { Report } from "../main.ts";

const RUNS = 21;
const FIRST_LINKS = {
  "a link with trackers": "https://www.example.com/path/?b=2&utm_source=x&a=1#top",
  "a link that needs the whole parser": "HTTP://WWW.Example.com/Path/?b=2&utm_source=x&a=1#top",
  "a non-ASCII host": "https://bücher.example/",
};
// The empty module comes first, so that starting Node's own module loader is not counted.
const PROBE = `
  await import("./empty.mjs");
  const start = performance.now();
  const { normalizeUrl } = await import("./bundle.mjs");
  normalizeUrl(process.argv[2]);
  const time = performance.now() - start;
  console.log(time);`;

function medianTime(link: string): number {
  const probe = (): number => Number(execFileSync(process.execPath, [".out/bundle/probe.mjs", link]));
  return Array.from({ length: RUNS }, probe).sort((a, b) => a - b)[RUNS >> 1] as number;
}

export default function bundle(): Report[] {
  const code = loneBundle("normalizeUrl");
  mkdirSync(".out/bundle", { recursive: true });
  for (const [name, text] of Object.entries({ empty: "", bundle: code, probe: PROBE })) {
    writeFileSync(`.out/bundle/${name}.mjs`, text);
  }
  const bytes = (size: number): string => `${size.toLocaleString("en")} bytes`;
  const times = Object.entries(FIRST_LINKS).map(([name, link]) => [
    `Import and first result, for ${name}`,
    `${medianTime(link).toFixed(1)} ms`,
  ]);
  return [
    {
      title: "normalizeUrl alone, bundled",
      columns: ["Measure", "Result"],
      rows: [["Minified", bytes(Buffer.byteLength(code))], ["Gzipped", bytes(gzipSync(code).length)], ...times],
    },
  ];
}
