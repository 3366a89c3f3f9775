import { unescape as unescapeUrl } from "node:querystring";
import { columnIndex } from "../formulas.ts";
import { linkLikeness } from "../link-likeness.ts";
import { type Archive, type Attributes, relationshipId } from "./archive.ts";
import { NumberList } from "./number-list.ts";
import { TextStore } from "./text-store.ts";
import { TextsById } from "./texts-by-id.ts";

/** A hyperlink may cover a range. All ranges together may add this many cells. */
const MAX_RANGE_CELLS = 2 ** 21;

const bare = (link: string): string =>
  unescapeUrl(link.trim())
    .replace(/^(?:https?:\/\/|mailto:)/i, "")
    .replace(/\/(?=$|[?#])/, "")
    .replace(/^[^/]*/, (host) => host.toLowerCase());

/** The text is the link, as a spreadsheet completes one that is typed. */
export const showsTarget = (text: string, target: string): boolean => text === target || bare(text) === bare(target);

/** Whether the hyperlink counts, and not the text. A whole link as text wins: editing it leaves the old hyperlink. */
export function isLabelFor(text: string, target: string): boolean {
  if (linkLikeness(text) < linkLikeness(target) || /(…|\.\.\.)\s*$/.test(text)) return true;
  const withoutWww = (link: string): string => bare(link).replace(/^www\./, "");
  const isSiteName = !text.includes("/") && linkLikeness(target) > 0;
  const [label, link] = [withoutWww(text), withoutWww(target)];
  return isSiteName || (link.startsWith(label) && /^[/?#]/.test(link.slice(label.length)));
}

/** Column by column, since a column's links then lie side by side. */
const placeOf = (column: number, row: number): number => column * 2 ** 32 + row;
const rowOf = (reference: string): number => Number(/\d+/.exec(reference)?.[0]);

/** Where a sheet's hyperlinks lead. They wait on disk. */
export class Hyperlinks {
  private readonly targets = new TextStore();
  /** For each cell's place, the number of its target plus one. */
  private readonly cells = new NumberList();
  private rangeCells = 0;

  /** They follow the rows, so this takes a pass of its own. */
  static async read(archive: Archive, path: string): Promise<Hyperlinks> {
    const hyperlinks = new Hyperlinks();
    const addresses = new TextsById();
    for await (const batch of archive.eachRelationship(path)) {
      for (const [id, { type, target }] of batch) if (type === "hyperlink") addresses.set(id, target);
    }
    const open = (tag: string, attributes: Attributes): void => {
      const address = tag === "hyperlink" ? addresses.get(relationshipId(attributes)) : undefined;
      const { ref = "", location } = attributes;
      if (address !== undefined) hyperlinks.cover(ref, location ? `${address}#${location}` : address);
    };
    if (!addresses.isEmpty) await archive.read(path, { open });
    addresses.close();
    return hyperlinks;
  }

  at(column: number, row: number): string | undefined {
    const number = this.cells.get(placeOf(column, row)) - 1;
    return number < 0 ? undefined : this.targets.get(number);
  }

  close(): void {
    this.targets.close();
    this.cells.close();
  }

  private cover(range: string, target: string): void {
    const number = this.targets.add(target);
    const [first = "", last = first] = range.replaceAll("$", "").split(":");
    const [left, right, top, bottom] = [columnIndex(first), columnIndex(last), rowOf(first), rowOf(last)];
    for (let column = left; column <= right && top <= bottom; column++) {
      for (let row = top; row <= bottom; row++) {
        if ((row > top || column > left) && ++this.rangeCells > MAX_RANGE_CELLS) return;
        this.cells.set(placeOf(column, row), number + 1);
      }
    }
  }
}
