// Edition 2026: links that only lead on to another link, which they carry.
// Sources: Brave's debounce list, ClearURLs, tidy-url, and Google's overview of AMP caches.
import { GOOGLE, type Hosts } from "./hosts.ts";

/** How the target is written. normalize/encodings.ts reads each. */
export type Encoding =
  "percent" | "raw" | "segment" | "amp" | "bing" | "disqus" | "steam" | "proofpoint2" | "proofpoint3";

export type Wrapper = [
  hosts: Hosts,
  /** Separated by spaces, with `*` for a wildcard. A trailing slash makes no difference. */
  paths: string,
  /** The parameters that may hold the target, best first. With none, the encoding reads the path and the query. */
  params: string,
  /** `percent` unless given. */
  encoding?: Encoding,
];

/** Click counters and AMP caches, which links and keys both leave behind. */
export const CLICK_WRAPPERS: Wrapper[] = [
  // In a search result `q` holds the words searched for, which may look like a link.
  [GOOGLE, "/url", "url q"],
  [GOOGLE, "/amp/*", "", "amp"],
  ["bing.com", "/amp/*", "", "amp"],
  [".cdn.ampproject.org .bing-amp.com", "/c/* /v/* /i/* /r/*", "", "amp"],
  ["l.facebook.com lm.facebook.com l.messenger.com", "/l.php", "u"],
  ["l.instagram.com", "", "u"],
  ["youtube.com m.youtube.com", "/redirect", "q"],
  ["out.reddit.com", "*", "url"],
  ["linkedin.com", "/redir/redirect /safety/go", "url"],
  ["slack-redir.net", "/link", "url"],
  ["steamcommunity.com", "/linkfilter", "", "steam"],
  ["steamcommunity.com", "/linkfilter", "u url"],
  ["duckduckgo.com", "/l", "uddg"],
  ["bing.com", "/ck/a", "u", "bing"],
  ["vk.com m.vk.com", "/away.php", "to"],
  ["t.umblr.com", "/redirect", "z"],
  ["href.li", "", "", "raw"],
  ["deviantart.com", "/users/outgoing", "", "raw"],
  ["disq.us", "/url", "url", "disqus"],
  [".awstrack.me", "/L0/*", "", "segment"],
];

/** Only a key leaves these behind: a mail scanner protects the reader, and an affiliate network pays someone. */
export const KEY_ONLY_WRAPPERS: Wrapper[] = [
  // Mail scanners
  [".safelinks.protection.outlook.com", "", "url"],
  ["urldefense.proofpoint.com", "/v1/url", "u"],
  ["urldefense.proofpoint.com", "/v2/url", "u", "proofpoint2"],
  ["urldefense.com urldefense.us", "/v3/__*", "", "proofpoint3"],
  ["linkprotect.cudasvc.com", "/url", "a"],
  // Affiliate networks
  ["go.skimresources.com go.redirectingat.com", "", "url"],
  ["awin1.com", "/cread.php /awclick.php", "ued p"],
  ["redirect.viglink.com", "", "u"],
  ["click.linksynergy.com", "/deeplink /link", "murl"],
  ["anrdoezrs.net dpbolvw.net jdoqocy.com kqzyfj.com tkqlhce.com", "/click-*", "url"],
  [".sjv.io .pxf.io", "/c/*", "u"],
  ["shareasale.com", "/r.cfm", "urllink"],
];
