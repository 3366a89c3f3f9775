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

/**
 * A page that an id alone names. `form` is matched from the start of the path, and its group is the id.
 * The page's one key is `key` and then the id; a key that starts with `/` stays on the link's own host.
 */
export type PageForm = [hosts: Hosts, form: RegExp, key: string];

const YOUTUBE: Hosts = "youtube.com m.youtube.com youtube-nocookie.com";
const VIDEO = "youtube.com/watch?v=";

export const PAGE_FORMS: PageForm[] = [
  [YOUTUBE, /\/watch\/?\?(?:[!$-~]*?&(?:amp;)*)??v=([\w-]{11})(?![^&#])/y, VIDEO],
  [YOUTUBE, /\/(?:shorts|live|v|embed)\/([\w-]{11})\/?(?![^?#])/y, VIDEO],
  ["youtu.be", /\/([\w-]{11})\/?(?![^?#])/y, VIDEO],
  [X, /\/(?:#!\/)?(?:i\/web|[\w@]+)\/status(?:es)?\/(\d+)(?:\/(?:photo|video)\/\d+)?\/?(?![^?#])/y, "x.com/i/status/"],
  // In upper case only: `/gp/product/promotions` is no product.
  [AMAZON, /\/(?:(?:[^/?#]+\/)??dp|gp\/product|gp\/aw\/d)\/([A-Z\d]{10})\b/y, "/dp/"],
];

/** These have the shape of a video's id, but stand for a playlist and a channel. */
export const NOT_IDS = ["videoseries", "live_stream"];
