// Reads a table's links, and the column that says which of them are one page.
import { isShortenedUrl } from "../../src/checks/shortened-url.ts";
import { compile } from "../../src/compile.ts";
import type { Settings } from "../../src/normalize/settings.ts";
import { membersOf, valuesIn } from "../formats/json/spans.ts";
import type { Column, Row, Table } from "../formats/table.ts";
import type { Job } from "../rows/job.ts";
import { UsageError } from "../support/errors.ts";
import { checkMemory } from "../support/memory.ts";
import { type Evidence, EvidenceGatherer } from "./evidence.ts";
import { asLink } from "./key-shape.ts";
import { keyUnder, NO_KEY } from "./spelling.ts";

/** What one row says: its links, and the value that names their page. */
type RowReader = (row: Row) => { links: string[]; value: string };

const JOURNAL_FIELDS = ["url", "final_url", "final_normalized_url", "page_url", "status", "format_version"];

/** The output of `samelink resolve`. */
const isJournal = ({ columns }: Table): boolean => JOURNAL_FIELDS.every((name) => columns.includes(name));

/** In JSON it may be a path, such as `metadata.canonical`. That is read from the text, so a long id keeps its digits. */
function sameColumn(table: Table, same: string): Column {
  const path = same.split(".");
  const { format, columns } = table;
  const isPath = format.startsWith("json") && !columns.includes(same) && columns.includes(path[0] as string);
  if (!isPath) return table.column(same, "--same");
  const memberOf = (json: string, name: string): string =>
    (json[0] === "{" && membersOf(json).findLast(([key]) => key === name)?.[1]) || "null";
  return { index: -1, values: (row) => ("json" in row ? valuesIn(path.reduce(memberOf, row.json)) : []) };
}

function tableReader(table: Table, same: string): RowReader {
  const column = sameColumn(table, same);
  if ((table.columns[column.index] ?? same).trim() === table.linkColumn) {
    throw new UsageError(`--same names the column with the links. Name another, or choose the links with --column.`);
  }
  return (row) => ({
    links: [row.link as string],
    value: column
      .values(row)
      .map(({ text }) => text)
      .join("\n"),
  });
}

/** A link that failed or was not followed says nothing, and a short link is no spelling that a rule could undo. */
function journalReader(table: Table, same: string): RowReader {
  const field = (name: string): ((row: Row) => string) => {
    const column = table.column(name, "--same");
    return (row) => column.values(row)[0]?.text ?? "";
  };
  const [finalKey, status, pageUrl, named] = [
    field("final_normalized_url"),
    field("status"),
    field("page_url"),
    field(same),
  ];
  const isFinal = /^final_(?:normalized_)?url$/i.test(same);
  return (row) => {
    const key = status(row).startsWith("2") ? finalKey(row) : "";
    const links = [...new Set([row.link as string, pageUrl(row)])].filter((link) => link && !isShortenedUrl(link));
    return { links, value: key && (isFinal ? asLink(key) : named(row)) };
  };
}

export async function readEvidence(job: Job, same: string, settings: Settings): Promise<Evidence> {
  const read = (isJournal(job.table) ? journalReader : tableReader)(job.table, same);
  const plan = compile(settings);
  const gatherer = new EvidenceGatherer(settings);
  for await (const rows of job.batches()) {
    for (const row of rows) {
      const rowKey = job.keyOf(row, plan);
      if (typeof rowKey !== "string") continue;
      const { links, value } = read(row);
      for (const link of links) {
        const key = link === row.link ? rowKey : keyUnder(plan, link);
        if (key !== NO_KEY) gatherer.add(link, key, value);
      }
    }
    const advice = "use it to cut the table down to some of its sites, and learn from each part in turn.";
    checkMemory(gatherer.size, advice, gatherer.bytesOfText);
  }
  return gatherer.finish();
}
