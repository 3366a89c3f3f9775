// Makes links that are hard on the engine: pieces that its rules look for, put together in ways that nobody meant.
import type { Options, SiteOptions } from "../../src/index.ts";
import { HOST_ALIASES, PAGE_FORMS } from "../../src/rules/same-pages.ts";
import { SITE_EXCEPTIONS, SITE_TRACKERS } from "../../src/rules/site-params.ts";
import { CLICK_WRAPPERS, KEY_ONLY_WRAPPERS } from "../../src/rules/wrappers.ts";
import type { Random } from "../random.ts";

const words = (text: string): string[] => text.split(" ");

const WRAPPERS = [...CLICK_WRAPPERS, ...KEY_ONLY_WRAPPERS];
const SITE_ROWS = [...SITE_TRACKERS, ...SITE_EXCEPTIONS, ...HOST_ALIASES, ...PAGE_FORMS, ...WRAPPERS];

const SCHEMES = words(
  "HTTP:// https:/ http: https:\\\\ https:/// // / \\\\ ftp:// ws:// file:// file:/ file: foo:// foo:/ foo: " +
    "mailto: data: blob:https:// javascript: ",
);
const LABELS = [
  ...words(
    "example example www www www a m en com org co uk localhost univis my_site - xn--bcher-kva xn--a xn-- EXAMPLE",
  ),
  ...words("1 0x7f 010 255 256 4294967295 0x %41 %2e %c3%a9 % , bücher ß ẞ Σ ς İ א ب ١ 日本 ａ 。 ≠ ⒈ Ꭰ ꭰ 𐵐 💩 "),
  ...["\u200c", "\u200d", "\u094d", "\u0301", "\u0345", "\u00ad", "\ud800", "\u0628\u200c\u0628", "\u0915\u094d\u200d"],
];
const ODD_HOSTS = words(
  "[::1] [2001:DB8::0:1] [::ffff:1.2.3.4] [1:0:0:2:0:0:0:3] [1::2::3] [::1.2.3] [: 192.0.2.7 0xC0.0.2.7 3.14 C: c| ",
);
const PORTS = words(":80 :443 :8080 :080 :0 : :65536 :21 :x");
const SEGMENTS = words(
  "a b Path index.html INDEX.PHP . .. %2e .%2E ..;jsessionid=1 ;jsessionid=AB.n1 ;JSESSIONID%3D2 ;v=1 s3: http: " +
    "%7Ex %2f %2F %3a %20 %C3%A9 %e9 % %4 é + watch shorts embed aB3dE5fG7hI status statuses 20 photo 1 i web " +
    "redirect dp gp product B000000001 p url amp s example.com unsubscribe C| C: %43| .git a.b   ",
);
const PAGE_PATHS = words(
  "/watch /aB3dE5fG7hI /embed/aB3dE5fG7hI /a/status/20/photo/1 /a/dp/B000000001/b /p/a /i/redirect /unsubscribe /url ",
);
const NAMES = words(
  "a b id id v q url u t s si ref tag utm_source utm_medium UTM_X utm%5Fterm gclid fbclid mkt_tok __s _kx cfid " +
    "cftoken %63ftoken PHPSESSID referrer sig %73ig X-Amz-Signature amp amp;a %61mp;b AMP;c xtor at _ t[] t%5B%5D " +
    "a+b a%20b é __proto__ constructor x_1 ",
);
const VALUES = words(
  "1 2 x x aB3dE5fG7hI a+b a%20b %2B %3D = %26 % %ff é ' /p %2Fp http://example.org/a x;id=5 x;y ;a%3D1 ; :~:text=a  ",
);
const FRAGMENTS = words("top / !/ !/a/status/20 %21/b /inbox inbox/7 :~:text=a %3A~%3A t=90 _=_ 38; 038;a aoh=1 ` # ");
const NOISE = [
  ...words("/ // \\ ? # & &amp; &#38; = ; : @ % %25 %00 . .. [ ] < > \" ' ` ^ | { } * + www. “ ” é 日 💩"),
  ...[" ", "\t", "\n", "\0", "\x7f", "\u00a0", "\u200b", "\ufeff", "\ud83d", "\udc00"],
];

export interface LinkMaker {
  link(): string;
  host(): string;
  options(): Options;
}

export function linkMaker({ below, pick }: Random): LinkMaker {
  const oneIn = (odds: number): boolean => below(odds) === 0;
  const some = (most: number, make: () => string): string[] => Array.from({ length: below(most + 1) }, make);
  const hostOf = (hosts: string): string => pick(words(hosts)).replace(/^\./, pick(["", "a.", "en."]));

  function host(): string {
    if (oneIn(20)) return pick(ODD_HOSTS);
    if (oneIn(4)) return [pick(LABELS) + pick(LABELS), ...some(3, () => pick(LABELS))].join(".");
    const name = oneIn(2) ? "example.com" : hostOf(pick(SITE_ROWS)[0]);
    return (oneIn(3) ? "www." : "") + name + (oneIn(20) ? "." : "");
  }

  function pairs(): string {
    const pair = (): string => (oneIn(8) ? pick(NAMES) : `${pick(NAMES)}=${pick(VALUES)}`);
    return pair() + some(4, () => (oneIn(5) ? pick(["?", "&amp;", "&&", "&#38;", ";"]) : "&") + pair()).join("");
  }

  function fragment(): string {
    if (!oneIn(4)) return "";
    return `#${oneIn(3) ? "" : pick(FRAGMENTS)}${oneIn(2) ? pick(["", "?", "&"]) + pairs() : ""}`;
  }

  function wrapped(target: string): string {
    const [hosts, paths, params, encoding] = pick(WRAPPERS);
    const encoded = oneIn(4) ? target : encodeURIComponent(target.replace(/[\ud800-\udfff]/gu, ""));
    const written: Record<string, string> = {
      amp: target.replace(/^https?:\/\//, pick(["s/", ""])),
      proofpoint3: `${target}${pick(["", "*", "**A"])}__;${pick(["", "Iw", "w6k"])}!!x$`,
      proofpoint2: encoded.replace(/%2F/g, "_").replace(/%/g, "-"),
      bing: `a1${Buffer.from(target).toString("base64url")}`,
    };
    const text = written[encoding ?? ""] ?? encoded;
    const path = `${oneIn(10) ? "/" : ""}${pick(words(paths))}`;
    const start = `https://${hostOf(hosts)}`;
    if (params)
      return `${start}${path.replace("*", "")}?${oneIn(3) ? `${pairs()}&` : ""}${pick(words(params))}=${text}`;
    return start + (path.endsWith("*") ? path.slice(0, -1) : `${path}?${encoding === "steam" ? "url=" : ""}`) + text;
  }

  /** Of the kind that the fast path takes, or nearly. */
  function tameLink(): string {
    const site = oneIn(2) ? "example.com" : hostOf(pick(oneIn(2) ? PAGE_FORMS : SITE_ROWS)[0]);
    const path = oneIn(2) ? pick(PAGE_PATHS) : some(3, () => `/${pick(SEGMENTS)}`).join("");
    const end = `${oneIn(4) ? "/" : ""}${oneIn(3) ? "" : `?${pairs()}`}${fragment()}`;
    return pick(["http://", "https://", "https://www."]) + site + path + end.replace(/[é'` ]/g, "");
  }

  function link(): string {
    if (oneIn(3)) return tameLink();
    let text = oneIn(6) ? pick(SCHEMES) : pick(["http://", "https://"]);
    if (oneIn(20)) text += pick(["u@", "u:p@", ":@", "a@b:c:d@", "é:'@"]);
    text += host() + (oneIn(10) ? pick(PORTS) : "") + some(4, () => `/${pick(SEGMENTS)}`).join("");
    text += (oneIn(2) ? `?${pairs()}` : "") + fragment();
    while (oneIn(7)) text = wrapped(text) + fragment();
    while (oneIn(5)) {
      const at = below(text.length + 1);
      text = text.slice(0, at) + (oneIn(4) ? "" : pick(NOISE)) + text.slice(at + below(3));
    }
    return text;
  }

  function siteOptions(): SiteOptions {
    const names = (): string[] => some(3, () => pick([...NAMES, "x_*", "*", "*a*", "utm_*", "jsessionid"]));
    const makers: Record<string, () => unknown> = {
      dropParams: names,
      keepParams: names,
      onlyParams: names,
      fragment: () => pick(["keep", "routes", "drop"]),
      stripIndex: () => pick([true, false, ["a", "Path", ""]]),
    };
    const switches = "trackers siteRules sortParams dropEmptyParams stripScheme stripWww stripTrailingSlash";
    for (const name of words(`${switches} collapseSlashes stripCredentials lowercase`)) makers[name] = () => oneIn(2);
    return Object.fromEntries(Object.entries(makers).flatMap(([name, make]) => (oneIn(5) ? [[name, make()]] : [])));
  }

  function options(): Options {
    const made: Options = { preset: pick(["key", "key", "link", "safe"]), ...siteOptions() };
    if (oneIn(6)) made.base = pick(["https://example.com/a/b?c#d", "file:///C:/a/b", "foo://h/a"]);
    if (oneIn(6)) made.defaultScheme = pick(["http", null]);
    if (oneIn(8)) made.forceScheme = pick(["http", "https"]);
    if (oneIn(6)) made.unwrap = oneIn(2);
    if (oneIn(6)) made.allowLocal = oneIn(2);
    if (oneIn(4)) made.sites = { [pick(["example.com", "www.example.com", "youtube.com", "com"])]: siteOptions() };
    return made;
  }

  return { link, host, options };
}
