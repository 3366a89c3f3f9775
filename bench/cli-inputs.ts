// Long files of each kind, and the commands to run on them.
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { escapeUTF8 } from "entities";
import { measureCli } from "./cli-process.ts";
import { type WorkbookCell, writeWorkbook } from "./workbook.ts";

const ROWS_PER_WRITE = 50_000;

/** Stands for a config file in the scratch folder. */
const OTHER_CONFIG = "other.json";

/** A text file, line by line. */
interface Text {
  header: string;
  line(link: string, id: number): string;
  footer?: string;
}

export type Kind = (Text | { cell(link: string, id: number): WorkbookCell }) & {
  name: string;
  /** What to run on it, with the file as standard input. */
  commands: string[][];
};

export const KINDS: Kind[] = [
  { name: "lines", header: "", line: (link) => `${link}\n`, commands: [[]] },
  {
    name: "CSV",
    header: "id,url,label\n",
    line: (link, id) => `${id},"${link.replaceAll('"', '""')}",batch ${id % 7}\n`,
    // The links repeat, so both sizes have the same distinct keys.
    commands: [
      ["file", "-"],
      ["dedupe", "-"],
    ],
  },
  { name: "JSON Lines", header: "", line: (url, id) => `${JSON.stringify({ id, url })}\n`, commands: [["file", "-"]] },
  {
    name: "Markdown",
    header: "# Links\n",
    line: (link, id) => `- [Number ${id}](${link}), read it.\n`,
    commands: [["extract"], ["clean", "--text"]],
  },
  // These three are one line each.
  {
    name: "sitemap",
    header: "<urlset>",
    line: (link) => `<url><loc>${escapeUTF8(link)}</loc></url>`,
    footer: "</urlset>",
    commands: [["extract"]],
  },
  {
    name: "HTML",
    header: "<html>",
    line: (link, id) => `<li><a href="${escapeUTF8(link)}">${id}</a>`,
    commands: [["extract"]],
  },
  {
    name: "JSON",
    header: '{"pages":[{}',
    line: (url, id) => `,${JSON.stringify({ id, url })}`,
    footer: "]}",
    commands: [["extract"]],
  },
  {
    name: "rows in a JSON object",
    header: '{"data":{"rows":[',
    line: (url, id) => `${id > 0 ? "," : ""}${JSON.stringify({ id, url })}`,
    footer: "]}}",
    commands: [["file", "-"]],
  },
  {
    name: "distinct links",
    header: "url\n",
    line: (_, id) => `https://example.com/page/${id >> 2}${id % 4 ? `?src=${id}&cmp=${id}` : ""}\n`,
    commands: [
      ["stats", "-"],
      ["diff", "-", "--against", OTHER_CONFIG],
    ],
  },
  {
    name: "distinct links of one page",
    header: "url\n",
    line: (_, id) => `https://example.com/page?${id % 2 ? `src=${id}` : id}\n`,
    commands: [
      ["stats", "-"],
      ["diff", "-", "--against", OTHER_CONFIG],
    ],
  },
  { name: "workbook", cell: (link) => ({ text: link }), commands: [["file", "-"]] },
  {
    name: "workbook with hyperlinks",
    cell: (link, id) => ({ text: `Number ${id}`, target: link }),
    commands: [["file", "-"]],
  },
];

function writeRows(path: string, kind: Text, linkOf: (id: number) => string, count: number): void {
  writeFileSync(path, kind.header);
  for (let start = 0; start < count; start += ROWS_PER_WRITE) {
    const line = (_: unknown, i: number): string => kind.line(linkOf(start + i), start + i);
    appendFileSync(path, Array.from({ length: ROWS_PER_WRITE }, line).join(""));
  }
  appendFileSync(path, kind.footer ?? "");
}

/** Runs each of a kind's commands on a file of `size` rows, which it writes into `folder`. */
export function measureKind(
  kind: Kind,
  links: string[],
  size: number,
  folder: string,
): { name: string; seconds: number; peakMegabytes: number }[] {
  const path = join(folder, "rows");
  const linkOf = (id: number): string => links[id % links.length] ?? "";
  if ("cell" in kind) writeWorkbook(path, size, (id) => kind.cell(linkOf(id), id));
  else writeRows(path, kind, linkOf, size);
  writeFileSync(join(folder, OTHER_CONFIG), '{"key": {"dropParams": ["src", "cmp"]}}');
  const inFolder = (word: string): string => (word === OTHER_CONFIG ? join(folder, word) : word);
  return kind.commands.map((command) => {
    const name = ["samelink", ...command.filter((word) => !["-", "--against", OTHER_CONFIG].includes(word))].join(" ");
    const { milliseconds, peakMegabytes } = measureCli(command.map(inFolder), folder, path);
    return { name, seconds: milliseconds / 1000, peakMegabytes };
  });
}
