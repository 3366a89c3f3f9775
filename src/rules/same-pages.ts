// Edition 2026: the forms of one page that a key makes into one.
// Sources: the sites' own links; for YouTube also lobsters/lobsters#1171 and #1174.
import { AMAZON, type Hosts, X } from "./hosts.ts";

/** Other names of one host. `to` replaces what `from` matches, or else the whole host. */
export type HostAlias = [hosts: Hosts, to: string, from?: RegExp];

export const HOST_ALIASES: HostAlias[] = [
  ["m.youtube.com", "youtube.com"],
  [X, "x.com"],
  [".m.wikipedia.org", "$1.", /^([^.]+)\.m\./],
  ["old.reddit.com new.reddit.com np.reddit.com m.reddit.com", "reddit.com"],
  ["m.facebook.com mbasic.facebook.com web.facebook.com", "facebook.com"],
];

/** Hosts whose old `/#!/PATH` is today's `/PATH`. */
export const HASHBANG_HOSTS: Hosts = X;

/** A page that an id alone names, and its one key. */
export interface Page {
  id: RegExp;
  /** The link's own host, unless given. */
  host?: string;
  /** The id follows this, unless it goes into `param`. */
  path: string;
  param?: string;
}

const VIDEO: Page = { id: /^(?!videoseries|live_stream)[\w-]{11}$/, host: "youtube.com", path: "/watch", param: "v" };
const POST: Page = { id: /^\d+$/, host: "x.com", path: "/i/status/" };
// In upper case only: `/gp/product/promotions` is no product.
const PRODUCT: Page = { id: /^[A-Z\d]{10}$/, path: "/dp/" };

/** The id is the first group of `path`, or the value of `param`. */
export type PageForm = [hosts: Hosts, page: Page, path: RegExp, param?: string];

const YOUTUBE: Hosts = "youtube.com m.youtube.com youtube-nocookie.com";

export const PAGE_FORMS: PageForm[] = [
  [YOUTUBE, VIDEO, /^\/watch\/?$/, "v"],
  [YOUTUBE, VIDEO, /^\/(?:shorts|live|v|embed)\/([^/]+)\/?$/],
  ["youtu.be", VIDEO, /^\/([^/]+)\/?$/],
  [X, POST, /^\/(?:i\/web|[^/]+)\/status(?:es)?\/([^/]+)(?:\/(?:photo|video)\/\d+)?\/?$/],
  [AMAZON, PRODUCT, /^\/(?:(?:[^/]+\/)??dp|gp\/product|gp\/aw\/d)\/(\w+)/],
];
