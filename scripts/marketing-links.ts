import { seededRandom } from "./random.ts";

const WORDS = "spring sale shoes guide news best home garden review offer travel recipe pricing launch kids".split(" ");
const SOURCES = "newsletter google facebook linkedin twitter partner".split(" ");
const MEDIUMS = "email cpc social display referral".split(" ");
const CLICK_IDS = "gclid fbclid msclkid mc_eid ttclid _hsenc".split(" ");
const ID_CHARACTERS = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"];
const WRAPPERS = [
  "https://www.google.com/url?sa=D&q=",
  "https://l.facebook.com/l.php?h=AT0&u=",
  "https://www.youtube.com/redirect?event=video_description&q=",
  "https://eur01.safelinks.protection.outlook.com/?data=05&url=",
];

/** Links as campaigns send them: all different, all with trackers, and every tenth inside a wrapper. */
export function marketingLinks(count: number, seed = 2026): string[] {
  const { below, pick } = seededRandom(seed);
  const words = (most: number, separator: string): string =>
    Array.from({ length: 1 + below(most) }, () => pick(WORDS)).join(separator);

  return Array.from({ length: count }, (_, i) => {
    const params = [
      `utm_source=${pick(SOURCES)}`,
      `utm_medium=${pick(MEDIUMS)}`,
      `utm_campaign=${words(3, pick(["_", "-", "%20", "+"]))}`,
    ];
    if (below(3) === 0) params.push(`utm_content=${words(2, "_")}`);
    if (below(2) === 0) {
      params.push(`${pick(CLICK_IDS)}=${Array.from({ length: 24 + below(40) }, () => pick(ID_CHARACTERS)).join("")}`);
    }
    if (below(2) === 0) params.unshift(`${pick(["id", "sku", "page"])}=${below(100_000)}`);
    if (below(5) === 0) params.push(`color=${pick(WORDS)}`);
    const host = `${pick(["www.", "shop.", ""])}${pick(WORDS)}${below(500)}.example`;
    const link = `https://${host}/${words(2, "/")}/${words(4, "-")}-${i}${pick(["", "/"])}?${params.join("&")}`;
    return i % 10 === 0 ? pick(WRAPPERS) + encodeURIComponent(link) : link;
  });
}
