// Writes a long workbook piece by piece, since its parts do not fit in a string.
import { appendFileSync, writeFileSync } from "node:fs";
import { escapeUTF8 } from "entities";
import { strToU8, Zip, ZipDeflate } from "fflate";

const ITEMS_PER_PIECE = 50_000;
const TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** A row's one cell: a shared string, and perhaps a hyperlink. */
export interface WorkbookCell {
  text: string;
  target?: string;
}

const relationship = (id: number, type: string, target: string, more = ""): string =>
  `<Relationship Id="rId${id}" Type="${TYPES}/${type}" Target="${escapeUTF8(target)}"${more}/>`;

export function writeWorkbook(path: string, count: number, cellOf: (id: number) => WorkbookCell): void {
  writeFileSync(path, "");
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    appendFileSync(path, bytes);
  });
  /** A function among the contents is called for each row. */
  const addPart = (name: string, ...contents: (string | ((cell: WorkbookCell, row: number) => string))[]): void => {
    const part = new ZipDeflate(name, { level: 1 });
    zip.add(part);
    for (const content of contents) {
      if (typeof content === "string") {
        part.push(strToU8(content));
        continue;
      }
      for (let start = 0; start < count; start += ITEMS_PER_PIECE) {
        const item = (_: unknown, i: number): string => content(cellOf(start + i), start + i + 1);
        part.push(strToU8(Array.from({ length: Math.min(ITEMS_PER_PIECE, count - start) }, item).join("")));
      }
    }
    part.push(new Uint8Array(), true);
  };

  addPart("xl/workbook.xml", '<workbook><sheets><sheet name="Links" r:id="rId1"/></sheets></workbook>');
  addPart(
    "xl/_rels/workbook.xml.rels",
    "<Relationships>",
    relationship(1, "worksheet", "sheet.xml"),
    relationship(2, "sharedStrings", "strings.xml"),
    "</Relationships>",
  );
  addPart("xl/strings.xml", "<sst>", ({ text }) => `<si><t>${escapeUTF8(text)}</t></si>`, "</sst>");
  addPart(
    "xl/sheet.xml",
    "<worksheet><sheetData>",
    (_, row) => `<row r="${row}"><c r="A${row}" t="s"><v>${row - 1}</v></c></row>`,
    "</sheetData><hyperlinks>",
    ({ target }, row) => (target ? `<hyperlink ref="A${row}" r:id="rId${row}"/>` : ""),
    "</hyperlinks></worksheet>",
  );
  addPart(
    "xl/_rels/sheet.xml.rels",
    "<Relationships>",
    ({ target }, row) => (target ? relationship(row, "hyperlink", target, ' TargetMode="External"') : ""),
    "</Relationships>",
  );
  zip.end();
}
