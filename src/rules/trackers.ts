// Edition 2026: parameters that are dropped on every site. Names are lower case, and `*` is a wildcard.
//
// Source: the names on at least two of eight public lists (Brave, DuckDuckGo, Miniflux, ClearURLs, AdGuard,
// Firefox, tidy-url and mpchadwick/tracking-query-params-registry), and those that tk-normalizer drops.
// A name that can select content, such as `ref` or `fb_comment_id`, stays off.

/** Dropped from links and keys. */
export const TRACKERS: string =
  // Campaign tags
  "utm_* mtm_* cm_cr cm_me cm_mmc cmpid ga_campaign ga_content ga_medium ga_place ga_source ga_term " +
  "hmb_campaign hmb_medium hmb_source itm_campaign itm_content itm_medium itm_source itm_term " +
  "piwik_campaign piwik_keyword piwik_kwd pk_campaign pk_cid pk_content pk_cpn pk_keyword pk_kwd pk_medium " +
  "pk_source s_cid wt_mc _openstat " +
  // Ad clicks
  "dclid fbclid gad_source gbraid gclid gclsrc msclkid rb_clickid srsltid ttclid twclid unicorn_click_id " +
  "wbraid wickedid yclid ymid ysclid hsa_acc hsa_ad hsa_cam hsa_grp hsa_kw hsa_la hsa_mt hsa_net hsa_ol " +
  "hsa_src hsa_tgt hsa_ver " +
  // Analytics
  "__hsfp __hssc __hstc _branch_match_id _branch_referrer _fbp _ga _gid _gl _hjid cx_click cx_recsorder " +
  "cx_recswidget gs_l guccounter guce_referrer guce_referrer_sig hsctatracking usqp " +
  // Mail and text messages
  "_bhlid _hsenc _hsmi bsft_clkid bsft_uid mc_cid mc_eid mc_tc mkt_tok ml_subscriber ml_subscriber_hash " +
  "oly_anon_id oly_enc_id sms_click sms_source sms_uph vero_conv vero_id " +
  // Sharing
  "action_object_map action_ref_map action_type_map fb_action_ids fb_action_types fb_ref fb_source";

/** Dropped from keys alone: a link needs them to work, or to pay someone. */
export const KEY_ONLY_TRACKERS: string =
  // Affiliates
  "admitad_uid aff_id affid awc ir_adid ir_campaignid ir_partnerid irclickid irgwc sscid tduid " +
  // Sessions
  "aspsessionid* cfid cftoken jsessionid phpsessid " +
  // Needed by some pages
  "__s _kx adgroupid referrer";

/** Trackers that are only ever put in a fragment. */
export const FRAGMENT_TRACKERS = "echobox xtor";

/** A listed name stays when the link, from its host to the end of its query, matches. */
export const EXCEPTIONS: [name: string, link: RegExp][] = [
  // Marketo's opt-out and web-view pages (brave/brave-browser#9018).
  ["mkt_tok", /^[^/]*\/[^?]*(?:unsubscribe|emailwebview)/i],
  // UnivIS university directories (AdGuard).
  ["__s", /^(?:www\.)?univis\./],
  // Only the pair is a ColdFusion session.
  ["cfid", /^(?!.*[?&;]cftoken=)/i],
];

/** Matches the query of a signed URL, which any change would break. */
export const SIGNATURE = /(?:^|&|&amp;)(?:sig|hmac|hdnts|hdnea|__token__|(?:[^&=]*-)?signature)(?![^&=])/i;

/** Matches a pair in a fragment that marks a position on the page. Help systems put a page's own path in `t=`. */
export const POSITION_MARK = /^(?:t|at|_|storylink)=(?!.*(?:\/|%2F|\.htm))/;
