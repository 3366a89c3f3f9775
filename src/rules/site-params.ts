// Edition 2026: parameters that are trackers on one site, and sites that need a listed name.
// Sources: the lists of Brave, ClearURLs and tidy-url; the exceptions of AdGuard, ClearURLs and DuckDuckGo.
import { AMAZON, EBAY, GOOGLE, type Hosts, X } from "./hosts.ts";

/** The first row that covers a host applies. */
export type SiteTrackers = [
  hosts: Hosts,
  /** Dropped from links and keys. */
  names: string,
  /** Dropped from keys alone, because they pay someone. */
  affiliateNames?: string,
  /** The paths on which they are dropped, if not all. */
  path?: RegExp,
];

export const SITE_TRACKERS: SiteTrackers[] = [
  [".youtube.com youtu.be youtube-nocookie.com", "si is feature pp app embeds_referring_euri source_ve_path"],
  [X, "s t src ref_src ref_url cxt cn", "", /^(?!\/i\/redirect)/],
  [".instagram.com", "igsh igshid ig_rid"],
  ["threads.net threads.com", "xmt"],
  [".facebook.com", "mibextid __tn__ __cft__* sfnsn ref _rdr"],
  [".spotify.com", "si sp_cid"],
  [
    AMAZON,
    "ref ref_ pd_rd_* pf_rd_* qid sr crid sprefix dib dib_tag content-id social_share",
    "tag ascsubtag linkcode linkid",
  ],
  // An opt-out link may need the tokens of its mail.
  [".linkedin.com", "trk trkinfo trkemail trackingid refid lipi rcm midtoken midsig", "", /^(?!.*unsub)/],
  [".tiktok.com", "_r _t _d u_code is_from_webapp sender_device share_app_id share_item_id timestamp"],
  [".reddit.com", "share_id rdt ref ref_source ref_campaign correlation_id $deep_link"],
  [".nytimes.com", "smid sgrp ugrp referringsource"],
  [".medium.com", "source"],
  [".substack.com", "r publication_id post_id isfreemail triedredirect", "", /\/p\//],
  [GOOGLE, "ei ved sa oq uact sca_esv sclient gs_lp gs_lcrp"],
  [EBAY, "_trkparms _trksid _from hash", "mkevt mkcid mkrid campid toolid customid"],
  [".imdb.com", "ref_ pf_rd_*"],
];

/** Names that no built-in list may drop on these hosts. */
export const SITE_EXCEPTIONS: [hosts: Hosts, names: string][] = [
  ["web.archive.org urldefense.com tix.axs.com", "*"],
  [".stripe.com .lichess.org", "referrer"],
  [".transfernow.net .sendgb.com", "utm_source"],
  [".doubleclick.net .googleadservices.com", "gclid"],
];
