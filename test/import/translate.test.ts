// A list goes through the importer and the engine, and the result is compared with what a blocker would leave.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readFilterList } from "../../cli/import/filter-list.ts";
import { translateList } from "../../cli/import/translate-list.ts";
import { createNormalizer } from "../../src/index.ts";

const translate = (list: string) => translateList(readFilterList(list));
const cleaner = (list: string) => createNormalizer({ preset: "link", rules: translate(list).rules }).normalize;

/** In `link`, each parameter that must go has a "-" before it. */
function check(list: string, ...links: string[]) {
  const clean = cleaner(list);
  for (const link of links) {
    const [start, query] = `https://${link}`.split("?");
    const pairs = query.split("&");
    const kept = pairs.filter((pair) => !pair.startsWith("-")).join("&");
    expect(clean(`${start}?${pairs.map((pair) => pair.replace(/^-/, "")).join("&")}`)).toBe(
      kept ? `${start}?${kept}` : start,
    );
  }
}

describe("rules", () => {
  test.each([
    ["||a.com^$removeparam=x", "a.com/?-x=1&xx=2", "b.c.a.com/p?-x", "aa.com/?x=1", "a.com.au/?x=1"],
    ["$removeparam=x\n*$queryprune=y", "b.org/?-x=1&-y=2&z=3"],
    ["||a.com^$removeparam", "a.com/?-x=1&-y", "b.com/?x=1"],
    ["||a.com^$removeparam=~id", "a.com/?id=1&-y=2"],
    ["||a.com^$removeparam=~/^(id|page_)/", "a.com/?id=1&page_2=1&-y=2"],
    ["||a.com^$removeparam=%243p", "a.com/?-%243p=1&-$3p=2"],
    ["||a.com^$removeparam=/^(x|y_\\d)=/i", "a.com/?-x=1&-y_7=1&y_a=1&xx=1"],
    ["||a.com^$removeparam=/^cd\\d+/", "a.com/?-cd12=1&cdn=1"],
    ["||a.com^$removeparam=/^x_.*_id=|trk/", "a.com/?-x_a_id=1&x_a=1&-atrk=1"],
    ["||a.com^$removeparam=/^x=mail$/", "a.com/?-x=mail", "a.com/?x=mailbox"],
    ["||a.com^$removeparam=/^x=mail\\$/,doc", "a.com/?-x=mail", "a.com/?x=mailbox"],
    ["||a.com^$removeparam=/^x{1,2}=/\n||a.com^$removeparam=/^y{2\\,3}=/", "a.com/?-xx=1&xxx=1&y=1&-yyy=1"],
    ["||a.com/shop/$removeparam=x", "a.com/shop/1?-x=1", "a.com/shopping?x=1"],
    ["||a.com/shop^$removeparam=x", "a.com/shop?-x=1", "a.com/shop/1?-x=1", "a.com/shopping?x=1"],
    ["||a.com/*/p$removeparam=x", "a.com/de/pen?-x=1", "a.com/pen?x=1"],
    ["||a.com/go?id=*&to=$removeparam=x", "a.com/go?id=1&to=2&-x=1", "a.com/go?id=1&x=1", "a.com/gone?id=1&to=2&x=1"],
    ["?via=feed^$removeparam=via", "b.org/?-via=feed", "b.org/?via=feeds"],
    ["/topic.php?$removeparam=x", "b.org/topic.php?-x=1", "b.org/f/topic.php?-x=1", "b.org/atopic.php?x=1"],
    ["|https://a.com/$removeparam=x", "a.com/?-x=1", "m.a.com/?x=1"],
    ["||*.a.com^$removeparam=x", "m.a.com/?-x=1", "a.com/?x=1"],
    ["||shop.*/item$removeparam=x\n||shop.$removeparam=y", "shop.co.uk/item?-x=1&-y=1", "shops.com/item?x=1&y=1"],
    ["||bücher.de^$removeparam=x\n||192.0.2.1^$removeparam=x", "xn--bcher-kva.de/?-x=1", "192.0.2.1/?-x=1"],
    ["$removeparam=x,domain=a.com|b.com|~m.a.com", "a.com/?-x=1", "m.b.com/?-x=1", "m.a.com/?x=1", "c.com/?x=1"],
    ["$removeparam=x,denyallow=a.com\n$removeparam=y,to=~b.com", "a.com/?x=1&-y=1", "b.com/?-x=1&y=1"],
    ["||a.com^$removeparam=x,document,script,1p,method=get|head,important,_", "a.com/?-x=1"],
    ["||a.com^$removeparam=x,~script", "a.com/?-x=1"],
    ["$removeparam=x,domain=a.com| \\\n    b.com", "b.com/?-x=1"],
    ["$removeparam=x,domain=a.com|b.com\n*$domain=b.com,badfilter,removeparam=x", "a.com/?-x=1", "b.com/?x=1"],
    ["!#if false\n$removeparam=x\n!#else\n$removeparam=y\n!#endif\n$removeparam=z", "a.com/?x=1&-y=1&-z=1"],
  ])("%s", check);

  test.each([
    ["||a.com^$removeparam=x,xhr", "otherRequests"],
    ["||a.com^$removeparam=x,~document", "otherRequests"],
    ["||a.com^$removeparam=x,method=post", "otherRequests"],
    ["||a.com^$removeparam=x,3p", "referrer"],
    ["||a.com^$removeparam=x,domain=b.com", "referrer"],
    ["||a.com^$removeparam=x,app=chrome.exe", "platform"],
    ["!#if env_firefox\n||a.com^$removeparam=x\n!#endif", "platform"],
    ["||a.com^$removeparam=x,header=via", "modifier"],
    ["||a.com^$removeparam=x,doc\n||a.com^$document,removeparam=x,badfilter", "turnedOff"],
    ["/a\\d+\\.com$/$removeparam=x", "address"],
    ["||a.com:8080^$removeparam=x", "address"],
    ["||a.com/:id/$removeparam=x", "address"],
    ["||a.com/#/page$removeparam=x", "address"],
    ["$removeparam=x,domain=~shop.*", "address"],
    ["$removeparam=/^x=[a-z]{8}/", "parameter"],
    ["$removeparam=/^(?!id)/", "parameter"],
    ["$removeparam=/(/", "parameter"],
    ["$removeparam=x*", "parameter"],
    ["$removeparam=~/id/", "parameter"],
    ["&click=$removeparam", "wholeQuery"],
    ["||a.com^$removeparam x", "unreadable"],
  ])("%s is skipped: %s", (list, cause) => {
    const { rules, outcomes } = translate(list);
    expect([rules, outcomes.map(({ result }) => result)]).toEqual([[], [cause]]);
  });

  test("other kinds of line are not counted", () => {
    const list = "! $removeparam=x\n||ads.com^\n@@||a.com^\na.com##a[href*='$removeparam=x']\n@@||a.com^$doc,csp";
    expect(translate(list)).toEqual({ rules: [], outcomes: [] });
  });

  test("emptying the query leaves the fragment", () => {
    expect(cleaner("||a.com^$removeparam")("https://a.com/?x=1#page=2")).toBe("https://a.com/#page=2");
  });

  test("more names and hosts than one rule holds are split", () => {
    const lines = Array.from({ length: 1200 }, (_, at) => `$removeparam=n${at}\n||h${at}.com^$removeparam=x`);
    check(lines.join("\n"), "h1199.com/?-n999=1&-n0=1&-x=1&y=1");
  });
});

describe("exceptions to rules for x, y and every name that starts with z", () => {
  const RULES = "$removeparam=x,important\n$removeparam=y\n$removeparam=/^z/\n";
  test.each([
    ["@@||a.com^$removeparam=x", "m.a.com/?x=1&-y=1", "b.com/?-x=1"],
    ["@@||a.com^$removeparam=utm_source", "a.com/?utm_source=1&-utm_medium=1"],
    ["@@||a.com^$removeparam", "a.com/?x=1&y=1&gclid=1"],
    ["@@||a.com^$urlblock\n@@||b.com^$document\n@@||c.com^", "a.com/?x=1", "b.com/?x=1", "c.com/?-x=1"],
    ["@@||a.com^$document,removeparam=x", "a.com/?x=1&-y=1"],
    ["@@||a.com^$removeparam=/^z[a-z]+=/", "a.com/?za=1&-x=1"],
    ["@@||a.com^$removeparam=~id", "a.com/?x=1&y=1"],
    ["@@||a.com/Pay/$removeparam=x", "a.com/Pay/1?x=1", "a.com/pay/1?x=1", "a.com/PAY/?x=1", "a.com/news?-x=1"],
    ["@@||a.com/*step$removeparam=x", "a.com/?step=2&x=1"],
    ["@@||a.com$removeparam=x", "a.com/?x=1", "a.com.au/?x=1", "b.com/?-x=1"],
    ["@@||a.com:8080^$removeparam=x", "a.com:8080/?x=1"],
    ["@@||shop.*/cart$removeparam=x", "shop.co.ke/cart?x=1", "b.com/?-x=1"],
    ["@@/pay\\d+/$removeparam=x", "b.com/pay1?x=1&-y=1"],
    ["@@/pay^$removeparam,domain=a.com", "a.com/b/pay?x=1", "b.com/pay?-x=1"],
    ["@@&y=$removeparam=x", "b.com/?x=1&y=1", "b.com/?-x=1"],
    ["@@||a.com^$removeparam=x,third-party,app=a,new-modifier,domain=b.com", "a.com/?x=1"],
    ["@@||a.com^$removeparam x", "a.com/?x=1"],
    ["!#if env_firefox\n@@||a.com^$removeparam=x\n@@||a.com^$removeparam=x,badfilter\n!#endif", "a.com/?x=1"],
    ["@@||a.com^$removeparam=x\n@@||a.com^$removeparam=x,badfilter", "a.com/?-x=1"],
    ["@@||a.com^$removeparam=x,xmlhttprequest", "a.com/?-x=1"],
  ])("%s", (exception, ...links) => check(RULES + exception, ...links));

  test("one for everything on no plain host withdraws the list's rules, and leaves the edition at work", () => {
    const list = `${RULES}||shop.co.ke^$removeparam=s\n||b.com^$removeparam=b\n@@||my.shop.*^$removeparam`;
    check(list, "my.shop.co.ke/?x=1&s=1", "my.shop.de/?gclid=1", "b.com/?-b=1&-gclid=1");
  });
});

test("whatever a list holds, its rules are valid", () => {
  const pieces = [..."|^*/?&=:.~$,#%\\( é", "||", "a.com", "://", "[::1]", "1.2", "xn--", "www.", "x".repeat(400)];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((parts) => parts.join(""));
  const line = fc
    .tuple(fc.constantFrom("", "@@"), fc.constantFrom("", "||", "||a.com", "||a.com/"), text, text, fc.option(text))
    .map(
      ([kind, start, rest, name, domain]) =>
        `${kind}${start}${rest}$removeparam=${name}${domain ? `,domain=${domain}` : ""}`,
    );
  let made = 0;
  const isValid = (lines: string[]) => {
    const { rules } = translate(lines.join("\n"));
    made += rules.length;
    return createNormalizer({ preset: "link", rules }).normalize("https://b.org/") === "https://b.org/";
  };
  fc.assert(fc.property(fc.array(line, { minLength: 20, maxLength: 20 }), isValid), { seed: 1 });
  expect(made).toBeGreaterThan(200);
});
