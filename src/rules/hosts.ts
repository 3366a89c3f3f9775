// Edition 2026: the country domains of the sites that have many.

/**
 * Hosts, separated by spaces. `example.com` is that host, with or without `www.`;
 * `.example.com` is the host and all its subdomains.
 */
export type Hosts = string;

function under(prefix: string, endings: string): Hosts {
  return prefix + endings.replace(/ /g, ` ${prefix}`);
}

/** Source: https://www.google.com/supported_domains */
export const GOOGLE: Hosts = /* @__PURE__ */ [
  /* @__PURE__ */ under(
    "google.",
    "com cat ad ae al am as at az ba be bf bg bi bj bs bt by ca cd cf cg ch ci cl cm cn cv cz de dj dk dm dz ee " +
      "es fi fm fr ga ge gg gl gm gr gy hn hr ht hu ie im iq is it je jo kg ki kz la li lk lt lu lv md me mg mk " +
      "ml mn mu mv mw ne nl no nr nu pl pn ps pt ro rs ru rw sc se sh si sk sm sn so sr st td tg tl tm tn to tt " +
      "vu ws",
  ),
  /* @__PURE__ */ under("google.co.", "ao bw ck cr id il in jp ke kr ls ma mz nz th tz ug uk uz ve vi za zm zw"),
  /* @__PURE__ */ under(
    "google.com.",
    "af ag ar au bd bh bn bo br bz co cu cy do ec eg et fj gh gi gt hk jm kh kw lb ly mm mt mx my na ng ni np " +
      "om pa pe pg ph pk pr py qa sa sb sg sl sv tj tr tw ua uy vc vn",
  ),
].join(" ");

/** Amazon's stores. */
export const AMAZON: Hosts = /* @__PURE__ */ under(
  "amazon.",
  "com ae ca cn de eg es fr ie in it nl pl sa se sg co.jp co.uk co.za com.au com.be com.br com.mx com.tr",
);

/** eBay's marketplaces. */
export const EBAY: Hosts = /* @__PURE__ */ under(
  ".ebay.",
  "com at be ca ch de es fr ie it nl ph pl co.uk com.au com.hk com.my com.sg",
);

export const X: Hosts = "x.com mobile.x.com twitter.com mobile.twitter.com";
