import { note } from "../support/terminal.ts";
import { linkLikeness } from "./link-likeness.ts";
import type { Row } from "./table.ts";

const BETWEEN_LINKS = /[\r\n]|[;,|]\s|[\s;,|](?=https?:\/\/|www\.)/i;
/** A list of links in a parameter belongs to the link around it. */
const LINKS_IN_QUERY = /=(?:https?:\/\/|www\.)/i;

function holdsSeveralLinks({ link }: Row): boolean {
  // An ordinary link costs this one scan.
  if (link === null || !BETWEEN_LINKS.test(link)) return false;
  if (LINKS_IN_QUERY.test(link) && !/\s/.test(link.trim())) return false;
  return link.split(BETWEEN_LINKS, 100).filter(linkLikeness).length > 1;
}

/** Passes the rows on, and names the first whose cell holds several links, which would get one meaningless key. */
export async function* notingSeveralLinks(name: string, batches: AsyncIterable<Row[]>): AsyncGenerator<Row[]> {
  let noted = false;
  for await (const rows of batches) {
    const row = noted ? undefined : rows.find(holdsSeveralLinks);
    if (row) {
      note(`${name}, line ${row.line}: several links in one cell are read as one link. Give each a row of its own.`);
      noted = true;
    }
    yield rows;
  }
}
