import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { runCli, scratchDir } from "../support/cli.ts";
import { writeFiles } from "../support/files.ts";
import { jsonLines } from "../support/json-lines.ts";

export type Files = Record<string, string | Uint8Array>;

/** A scratch folder with these files in it. */
export function folderWith(files: Files) {
  const cwd = scratchDir();
  writeFiles(cwd, files);
  return cwd;
}

/** Runs a command line, split at spaces, beside these files. */
export async function samelink(
  line: string,
  files: Files = {},
  options: { input?: string | Buffer; env?: object } = {},
) {
  const cwd = folderWith(files);
  return { cwd, ...(await runCli(line.split(" ").filter(Boolean), { cwd, ...options })) };
}

/** Runs a command line beside the files of test/cli/fixtures that it names. */
export function withExports(line: string) {
  const names = line.split(" ").filter((word) => /^[\w-]+\.(csv|txt|json|har|xlsx)$/.test(word));
  return samelink(line, Object.fromEntries(names.map((name) => [name, exported(name)])));
}

/** The rows that such a command line writes. */
export const rowsOf = async (line: string) => jsonLines((await withExports(`${line} --format jsonl`)).stdout);

export const exported = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

export const utf16 = (text: string) => Buffer.from(text, "utf16le");

const WINDOWS_1252 = { "€": "\x80", "“": "\x93", "”": "\x94" };
export const windows1252 = (text: string) =>
  Buffer.from(
    text.replace(/[€“”]/g, (mark) => WINDOWS_1252[mark]),
    "latin1",
  );

/** Text is a shared string, a number is a number, and `{ xml }` is the rest of a `<c r="…"` tag. */
type Cell = string | number | null | { xml: string };

interface Sheet {
  name?: string;
  hidden?: boolean;
  rows: Cell[][];
  hyperlinks?: Record<string, string>;
}

const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const escapeXml = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

function relationships(entries: [type: string, target: string][]) {
  const tags = entries.map(([type, target], i) => {
    const mode = type === "hyperlink" ? ' TargetMode="External"' : "";
    return `<Relationship Id="r${i}" Type="${RELATIONSHIPS}/${type}" Target="${escapeXml(target)}"${mode}/>`;
  });
  return `<Relationships>${tags.join("")}</Relationships>`;
}

/** An xlsx file. Its cell styles are: 1 a date, 2 a date and time, 3 five digits, 4 a time, 5 a number with a unit. */
export function workbook(sheets: Sheet[], { from1904 = false } = {}) {
  const strings: string[] = [];
  const cellXml = (cell: Cell, reference: string) => {
    if (cell === null) return "";
    if (typeof cell === "object") return `<c r="${reference}" ${cell.xml}</c>`;
    if (typeof cell === "number") return `<c r="${reference}"><v>${cell}</v></c>`;
    return `<c r="${reference}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
  };
  const parts: Record<string, string> = {};
  for (const [i, { rows, hyperlinks = {} }] of sheets.entries()) {
    const data = rows.map((cells, row) => {
      const xml = cells.map((cell, column) => cellXml(cell, `${String.fromCharCode(65 + column)}${row + 1}`));
      return `<row r="${row + 1}">${xml.join("")}</row>`;
    });
    const links = Object.keys(hyperlinks).map((cell, id) => `<hyperlink ref="${cell}" r:id="r${id}"/>`);
    parts[`xl/worksheets/sheet${i}.xml`] =
      `<worksheet xmlns:r="${RELATIONSHIPS}"><sheetData>${data.join("")}</sheetData><hyperlinks>${links.join("")}</hyperlinks></worksheet>`;
    parts[`xl/worksheets/_rels/sheet${i}.xml.rels`] = relationships(
      Object.values(hyperlinks).map((target) => ["hyperlink", target]),
    );
  }
  const sheetTags = sheets.map(
    ({ name = "Sheet1", hidden }, i) => `<sheet name="${name}" r:id="r${i}"${hidden ? ' state="hidden"' : ""}/>`,
  );
  const formats = ["dd/mm/yyyy\\ hh:mm", "00000", "0.0&quot; days&quot;"].map(
    (code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>`,
  );
  const styles = [0, 14, 164, 165, 21, 166].map((id) => `<xf numFmtId="${id}"/>`);
  Object.assign(parts, {
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns:r="${RELATIONSHIPS}"><workbookPr date1904="${from1904}"/><sheets>${sheetTags.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ...sheets.map((_, i): [string, string] => ["worksheet", `worksheets/sheet${i}.xml`]),
      ["sharedStrings", "/xl/sharedStrings.xml"],
      ["styles", "styles.xml"],
    ]),
    "xl/sharedStrings.xml": `<sst>${strings.map((text) => `<si><t>${escapeXml(text)}</t></si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts>${formats.join("")}</numFmts><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
  });
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), { level: 1 });
}
