import { type Entry, type SavedFile, savedFileOf } from "../journal/entry.ts";
import type { Links } from "../links.ts";
import { mediaType } from "../net/headers.ts";
import type { Answer } from "../net/http.ts";
import { acceptCanonical, canonicalsInHeader, HeadScanner, isHtml } from "./canonical.ts";
import { type DocumentStore, extensionFor } from "./document-store.ts";
import type { Robots } from "./robots.ts";

/** What was learnt from the document at the end of a chain. */
export interface Page {
  status: number;
  canonical: string | undefined;
  saved: SavedFile | undefined;
}

export interface PageOptions {
  canonical: boolean;
  store: DocumentStore | undefined;
  maxBytes: number;
}

/** Does the work of `--canonical` and `--save`, once for each document's key. */
export class PageReader {
  readonly robots: Robots;
  readonly #links: Links;
  readonly #options: PageOptions;
  readonly #pages = new Map<string, Page>();

  constructor(robots: Robots, links: Links, options: PageOptions) {
    this.robots = robots;
    this.#links = links;
    this.#options = options;
  }

  /** An address without a key, such as one on a local host, stands for itself. */
  keyOf(url: URL | string): string {
    return this.#links.key(String(url)) ?? String(url);
  }

  known(key: string): Page | undefined {
    return this.#pages.get(key);
  }

  /** Takes over what an earlier run read at the end of a chain. False if this run wants more of that page. */
  adopt(entry: Entry): boolean {
    const { canonical, store } = this.#options;
    const { status, page_url, final_url } = entry;
    const finalKey = entry.final_normalized_url ?? final_url;
    const saved = store?.has(entry.file) ? savedFileOf(entry) : undefined;
    if (saved) store?.remember(finalKey, saved);
    if (status === null || (store && !saved) || (canonical && page_url === null)) return false;
    if (page_url === null || page_url === final_url) this.#pages.set(finalKey, { status, canonical: undefined, saved });
    else if (canonical) this.#pages.set(this.keyOf(page_url), { status, canonical: final_url, saved });
    return true;
  }

  /** The page, if its headers tell all that is wanted. */
  readHeaders(url: URL, { status, headers }: Pick<Answer, "status" | "headers">): Page | undefined {
    const claims = canonicalsInHeader(headers, url);
    if (this.#options.store || (claims.length === 0 && isHtml(headers))) return undefined;
    return this.#note(url, { status, canonical: this.#accept(url, claims), saved: undefined });
  }

  async read(url: URL, answer: Answer): Promise<Page> {
    const early = this.readHeaders(url, answer);
    if (early) return early;

    const { canonical: wantsCanonical, store, maxBytes } = this.#options;
    const { status, headers } = answer;
    const inHeader = wantsCanonical ? canonicalsInHeader(headers, url) : [];
    const scanner = wantsCanonical && inHeader.length === 0 && isHtml(headers) ? new HeadScanner(headers) : undefined;
    const download = await store?.download(answer.body(maxBytes), (chunk) => scanner?.write(chunk));
    if (!download) await scanner?.read(answer.body(maxBytes));

    const canonical = this.#accept(url, scanner?.canonicals(url) ?? inHeader);
    const saved =
      download && store?.keep(download, this.keyOf(canonical ?? url), extensionFor(mediaType(headers), url));
    return this.#note(url, { status, canonical, saved });
  }

  #accept(url: URL, claims: string[]): string | undefined {
    return acceptCanonical(url, claims, this.#links)?.href;
  }

  #note(url: URL, page: Page): Page {
    this.#pages.set(this.keyOf(url), page);
    return page;
  }
}
