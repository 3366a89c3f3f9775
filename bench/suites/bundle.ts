// What `import { normalizeUrl }` alone costs: its size, and the time from loading it to its first result.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { loneBundle } from "../../scripts/lone-bundle.ts";
import type { Report } from "../main.ts";

const RUNS = 21;
const LINK = "HTTP://WWW.Example.com/Path/?b=2&utm_source=x&a=1#top";
// The empty module comes first, so that starting Node's own module loader is not counted.
const PROBE = `
  await import("./empty.mjs");
  const start = performance.now();
  const { normalizeUrl } = await import("./bundle.mjs");
  normalizeUrl(${JSON.stringify(LINK)});
  const time = performance.now() - start;
  console.log(time);`;

export default function bundle(): Report[] {
  const code = loneBundle("normalizeUrl");
  mkdirSync(".out/bundle", { recursive: true });
  for (const [name, text] of Object.entries({ empty: "", bundle: code, probe: PROBE })) {
    writeFileSync(`.out/bundle/${name}.mjs`, text);
  }
  const times = Array.from({ length: RUNS }, () => Number(execFileSync(process.execPath, [".out/bundle/probe.mjs"])));
  const median = times.sort((a, b) => a - b)[RUNS >> 1] as number;
  const bytes = (size: number): string => `${size.toLocaleString("en")} bytes`;
  return [
    {
      title: "normalizeUrl alone, bundled",
      columns: ["Minified", "Gzipped", `Import and first result, median of ${RUNS} processes`],
      rows: [[bytes(Buffer.byteLength(code)), bytes(gzipSync(code).length), `${median.toFixed(1)} ms`]],
    },
  ];
}
