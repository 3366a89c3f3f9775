// Edition 2026: parameters that are trackers on one site, and sites that need a listed name.
// Sources: the lists of Brave, ClearURLs and tidy-url; the exceptions of AdGuard, ClearURLs and DuckDuckGo.
import { AMAZON, EBAY, GOOGLE, type Hosts, X } from "./hosts.ts";

export interface SiteParams {
  hosts: Hosts;
  /** Dropped from links and keys. */
  trackers?: string;
  /** Dropped from keys alone, because they pay someone. */
  affiliate?: string;
  /** The paths on which those are dropped, if not all. */
  path?: RegExp;
  /** Names that no built-in list may drop here. */
  keep?: string;
}

export const SITE_PARAMS: SiteParams[] = [
  { hosts: ".youtube.com youtu.be", trackers: "si is feature pp app embeds_referring_euri source_ve_path" },
  { hosts: X, trackers: "s t src ref_src ref_url cxt cn", path: /^(?!\/i\/redirect)/ },
  { hosts: ".instagram.com", trackers: "igsh igshid ig_rid" },
  { hosts: "threads.net threads.com", trackers: "xmt" },
  { hosts: ".facebook.com", trackers: "mibextid __tn__ __cft__* sfnsn ref _rdr" },
  { hosts: ".spotify.com", trackers: "si sp_cid" },
  {
    hosts: AMAZON,
    trackers: "ref ref_ pd_rd_* pf_rd_* qid sr crid sprefix dib dib_tag content-id social_share",
    affiliate: "tag ascsubtag linkcode linkid",
  },
  { hosts: ".linkedin.com", trackers: "trk trkinfo trkemail trackingid refid lipi rcm midtoken midsig" },
  {
    hosts: ".tiktok.com",
    trackers: "_r _t _d u_code is_from_webapp sender_device share_app_id share_item_id timestamp",
  },
  { hosts: ".reddit.com", trackers: "share_id rdt ref ref_source ref_campaign correlation_id $deep_link" },
  { hosts: ".nytimes.com", trackers: "smid sgrp ugrp referringsource" },
  { hosts: ".medium.com", trackers: "source" },
  { hosts: ".substack.com", trackers: "r publication_id post_id isfreemail triedredirect", path: /\/p\// },
  { hosts: GOOGLE, trackers: "ei ved sa oq uact sca_esv sclient gs_lp gs_lcrp" },
  { hosts: EBAY, trackers: "_trkparms _trksid _from hash", affiliate: "mkevt mkcid mkrid campid toolid customid" },
  { hosts: ".imdb.com", trackers: "ref_ pf_rd_*" },

  { hosts: "web.archive.org urldefense.com tix.axs.com", keep: "*" },
  { hosts: ".stripe.com .lichess.org", keep: "referrer" },
  { hosts: ".transfernow.net .sendgb.com", keep: "utm_source" },
  { hosts: ".doubleclick.net .googleadservices.com", keep: "gclid" },
];
