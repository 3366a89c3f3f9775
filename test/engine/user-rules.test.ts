import { describe, expect, test } from "vitest";
import { cleanUrl, createNormalizer, explainUrl, normalizeUrl, tryNormalizeUrl } from "../../src/index.ts";
import { EDITIONS } from "../../src/version.ts";

const VIDEO = "aB3dE5fG7hI";

describe.each(EDITIONS)("in edition %s", (edition) => {
  const key = (link, ...rules) => normalizeUrl(link, { edition, rules });
  const clean = (link, ...rules) => cleanUrl(link, { edition, rules });

  test.each([
    ["a.example", "a.example/x", true],
    ["a.example", "WWW.A.example./x", true],
    ["www.a.example", "a.example/x", true],
    ["a.example", "b.a.example/x", false],
    ["a.example", "ba.example/x", false],
    ["*.a.example", "c.b.a.example/x", true],
    ["*.a.example", "a.example/x", false],
    ["*.a.example", "www.a.example/x", false],
    ["*", "b.example/x", true],
    ["*/x", "b.example/y", false],
    ["Bücher.example/café", "xn--bcher-kva.example/caf%c3%a9", true],
    ["a.example/", "a.example", true],
    ["a.example/", "a.example/x", false],
    ["a.example/x/", "a.example/x", true],
    ["a.example/x", "a.example//%78/", true],
    ["a.example/x", "a.example/X", false],
    ["a.example/x", "a.example/x/y", false],
    ["a.example/x.y", "a.example/xay", false],
    ["a.example/:a", "a.example/x/y", false],
    ["a.example/:a", "a.example/", false],
    ["a.example/x/*", "a.example/x", true],
    ["a.example/x/*", "a.example/xy", false],
    ["a.example/*/p/*", "a.example/a/b/p", true],
    ["a.example/*/p/*", "a.example/a/pp/p/c", true],
    ["a.example/*a*b", "a.example/bab/ab", true],
    ["a.example/*/:id/edit/*.html", "a.example/a/edit/1/edit/b.html", true],
    ["a.example/wiki/Special:Search", "a.example/wiki/Special%3ASearch", true],
    ["a.example/wiki/Special:Search", "a.example/wiki/SpecialPage", false],
  ])("%s on %s matches: %s", (match, link, matches) => {
    expect(key(`${link}?s=1`, { match, dropParams: ["s"] }).endsWith("?s=1")).toBe(!matches);
  });

  test.each([
    [{ match: "a.example/*/x/*", to: "/*-*" }, "a.example/a/b/x/c/d", "a.example/a/b-c/d"],
    [
      { match: "a.example/p/:id", to: "b.example/item-:id.html" },
      "a.example/p/7?x=1#/r",
      "b.example/item-7.html?x=1#/r",
    ],
    [{ match: "a.example/s/:q", to: "/Special:Search/:q" }, "a.example/s/tea", "a.example/Special:Search/tea"],
    [{ match: "a.example/lite/*", to: "/*" }, "a.example/lite/lite", "a.example"],
    [{ match: "a.example/x*", to: "/*" }, "a.example/x../b", "a.example/b"],
    [{ match: "a.example", to: "www.a.example" }, "a.example/x", "a.example/x"],
    [{ match: "a.example/x", to: "/x/" }, "a.example/x", "a.example/x"],
    [{ match: "intranet", to: "intranet.example" }, "http://intranet/x", "intranet.example/x"],
    [{ match: "v.example/:id", to: "youtu.be/:id" }, `v.example/${VIDEO}`, `youtube.com/watch?v=${VIDEO}`],
    [{ match: "x.com/old", to: "/new" }, "twitter.com/old", "x.com/new"],
    [{ match: "a.example/:id/*", where: { ":id": "digits" }, to: "/:id" }, "a.example/7/tea", "a.example/7"],
    [{ match: "a.example/:id/*", where: { ":id": "digits" }, to: "/:id" }, "a.example/a7/tea", "a.example/a7/tea"],
    ...Object.entries({
      "top-10-teas-81532": "81532",
      "tea.81532": "81532",
      "tea-p-81532.html": "p-81532",
      "tea-81532.pdf": "tea-81532.pdf",
      "tea-2027": "tea-2027",
      "tea-20270131": "tea-20270131",
    }).map(([page, id]) => [
      { match: "a.example/:page", where: { ":page": "slug-id" }, to: "/:id" },
      `a.example/${page}`,
      `a.example/${id}`,
    ]),
    [{ match: "a.example/x/*", unless: { "*": ["*.pdf"] }, to: "/*" }, "a.example/x/a.pdf", "a.example/x/a.pdf"],
    [{ match: "a.example", where: { "?v": ["a b"] }, dropParams: ["v"] }, "a.example?V=a%20b", "a.example"],
    [{ match: "a.example", where: { "?v": ["1"] }, dropParams: ["v"] }, "a.example?v=1&v=2", "a.example?v=1&v=2"],
    [{ match: "a.example", where: { "?v": ["1"] }, dropParams: ["v"] }, "a.example?v=1?gclid=2", "a.example"],
    [{ match: "x.com", dropParams: ["lang"] }, "twitter.com/ann?lang=en", "x.com/ann"],
    [{ match: "twitter.com", dropParams: ["lang"] }, "twitter.com/ann?lang=en", "x.com/ann?lang=en"],
    [
      { match: "youtube.com/watch", keepParams: ["t"] },
      `youtu.be/${VIDEO}?t=9&x=1`,
      `youtube.com/watch?t=9&v=${VIDEO}`,
    ],
    [{ match: "youtube.com", fragment: "keep" }, `youtu.be/${VIDEO}#t=9`, `youtube.com/watch?v=${VIDEO}#t=9`],
  ])("%j turns %s into %s", (rule, input, output) => {
    expect(key(input, rule)).toBe(output);
  });

  test("the first rule that changes the link applies, and matching starts again", () => {
    const rules = [
      { match: "c.example/b", to: "/c" },
      { match: "a.example", to: "a.example" },
      { match: "*/a", to: "c.example/b" },
      { match: "a.example/a", to: "/never" },
    ];
    expect(key("a.example/a", ...rules)).toBe("c.example/c");
  });

  test("a user's rule comes before the edition's wrapper", () => {
    const link = "https://google.com/url?q=https://a.example/&own=https://b.example/";
    expect(key(link, { match: "google.com/url", unwrap: "own" })).toBe("b.example");
  });

  test("parameter rules add up with each other and the options, and keeping wins", () => {
    const rules = [
      { match: "a.example", onlyParams: ["a"], fragment: "drop" },
      { match: "*.example", onlyParams: ["b"], dropParams: ["a", "c"], fragment: "keep" },
      { match: "a.example/other", keepParams: ["e"] },
    ];
    const options = { edition, rules, keepParams: ["c"], onlyParams: ["d"] };
    expect(normalizeUrl("a.example?a&b&c&d&e#top", options)).toBe("a.example?a&b&c&d#top");
  });

  test.each(["a.example", "*"])("trackers go once a rule for %s has dropped the signature", (match) => {
    expect(clean("https://a.example/?sig=1&gclid=2", { match, dropParams: ["sig"] })).toBe("https://a.example/");
  });

  test.each(["a.example", "*"])("onlyParams for %s applies once the tracker that it tests has gone", (match) => {
    expect(key("a.example/a?m=1&gclid=2", { match, unless: { "?gclid": ["*"] }, onlyParams: ["id"] })).toBe(
      "a.example/a",
    );
  });

  test("a matched path never becomes a host, and credentials stay with theirs", () => {
    expect(clean("https://a.example/.b.example", { match: "a.example/:name/*", to: "/*:name" })).toBe(
      "https://a.example/.b.example",
    );
    const rule = { match: "a.example/go/*", to: "/*" };
    expect(clean("https://a.example/go//b.example/x", rule)).toBe("https://a.example//b.example/x");
    const options = { edition, stripCredentials: false, rules: [{ match: "a.example", to: "b.example" }] };
    expect(cleanUrl("https://ann:pw@a.example/", options)).toBe("https://b.example/");
  });

  test("a link keeps its trailing slash and its escapes", () => {
    expect(clean("https://a.example/m/a%2Fb/", { match: "a.example/m/*", to: "/*" })).toBe("https://a.example/a%2Fb/");
  });

  test("a rule that never ends is refused", () => {
    expect(() => key("a.example/x", { match: "a.example/*", to: "/x/*" })).toThrow(/circle/);
    const doubling = { match: "a.example/:a", to: "/:a:a:a:a:a:a:a:a" };
    expect(() => key("a.example/x", doubling)).toThrow(expect.objectContaining({ code: "too_long" }));
  });
});

test("as the option does, a rule's onlyParams holds through a same-page form from edition 2027 on", () => {
  const rules = [{ match: "youtube.com/watch", onlyParams: ["t"] }];
  const keys = ["2026", "2027"].map((edition) => normalizeUrl(`youtu.be/${VIDEO}?t=9&x=1`, { edition, rules }));
  expect(keys).toEqual([`youtube.com/watch?v=${VIDEO}`, `youtube.com/watch?t=9&v=${VIDEO}`]);
});

test("a pattern with many wildcards ends on a long path that nearly fits it", () => {
  const rules = [{ match: `a.example/${"*a".repeat(40)}*b`, to: "/b" }];
  const link = `a.example/${"a".repeat(60_000)}`;
  expect(normalizeUrl(link, { rules })).toBe(link);
  expect(normalizeUrl(`${link}b`, { rules })).toBe("a.example/b");
});

test("each of 10,000 rules finds its own host", () => {
  const rules = Array.from({ length: 10_000 }, (_, i) => ({ match: `s${i}.example`, dropParams: [`p${i}`] }));
  const { normalize } = createNormalizer({ rules });
  const wrong = rules.filter((_, i) => normalize(`s${i}.example?p${i}&p${i + 1}`) !== `s${i}.example?p${i + 1}`);
  expect(wrong).toEqual([]);
  expect(() => createNormalizer({ rules: [...rules, rules[0]] })).toThrow("more than 10,000 rules");
});

test("explain names the rule that fired", () => {
  const rules = [
    { match: "go.example", unwrap: "u" },
    { match: ["x.example", "m.a.example"], to: "a.example", note: "the mobile site" },
    { match: "a.example/x", dropParams: ["s"], fragment: "drop" },
  ];
  const { steps } = explainUrl("https://go.example/?u=https://m.a.example/x?s=1#/r", { rules });
  expect(steps.map(({ rule, by }) => [rule, by])).toEqual([
    ["unwrap", "rules[0] go.example"],
    ["move", "rules[1] m.a.example (the mobile site)"],
    ["drop-params", "rules[2] a.example/x"],
    ["fragment", "rules[2] a.example/x"],
    ["scheme", undefined],
  ]);
});

test("the fingerprint counts what the rules do, and not their notes or their spelling", () => {
  const of = (...rules) => createNormalizer({ rules }).fingerprint;
  const [a, b] = [
    { match: "a.example", dropParams: ["x", "y"] },
    { match: "b.example", to: "a.example" },
  ];
  expect(of()).toBe(createNormalizer().fingerprint);
  expect(of({ note: "why", dropParams: ["Y", "x"], match: ["WWW.a.example"] })).toBe(of(a));
  expect(new Set([of(), of(a), of(b), of(a, b), of(b, a)]).size).toBe(5);
});

test.each([
  [{ to: "a.example" }, '"rules[1]" needs a "match"'],
  [{ match: "a.example", note: "x" }, '"rules[1]" needs an action'],
  [{ match: "a.example", dropParam: ["x"] }, '"rules[1].dropParam" is unknown. Did you mean "dropParams"?'],
  [{ match: [], to: "/a" }, '"rules[1].match" must be HOST or HOST/PATH'],
  [{ match: ["a.example", "https://ann:secret@a.example/"], to: "/a" }, '"rules[1].match[1]" must have no scheme'],
  [{ match: "ann:secret@a.example", to: "/a" }, "must start with a plain host"],
  [{ match: "/a", to: "/b" }, "must start with a plain host"],
  [{ match: "a.*.example", to: "/b" }, "must start with a plain host"],
  [{ match: "a.example:8080", to: "/b" }, "must have no port"],
  [{ match: "a.example/a?b=1", to: "/b" }, "must have no query"],
  [{ match: "a.example/:a/:a", to: "/b" }, "has one :name twice"],
  [{ match: "a.example/:id.html", to: "/b" }, "not a whole segment"],
  [{ match: ["a.example/:x", "a.example"], to: "/:x" }, '"rules[1].to" uses :x, which "match" does not have'],
  [{ match: "a.example/*", to: "/*/*" }, '"rules[1].to" uses a *'],
  [{ match: "a.example/:x", to: ":x.example" }, "a matched path never becomes one"],
  [{ match: "a.example/*", to: "*" }, "a matched path never becomes one"],
  [{ match: "a.example", to: "" }, '"rules[1].to" must start with a plain host'],
  [{ match: "a.example", unwrap: true }, '"rules[1].unwrap" must be the name of a parameter'],
  [{ match: "a.example", to: "/a", where: { ":id": "digits" } }, '"rules[1].where" tests :id'],
  [{ match: "a.example", to: "/a", unless: { "?id": "7" } }, 'must be "digits", "slug-id" or a list of strings'],
  ["a.example", '"rules[1]" must be an object'],
])("a bad rule is refused, with its place and the cause (%#)", (rule, words) => {
  const call = () => tryNormalizeUrl("a.example", { rules: [{ match: "*", fragment: "keep" }, rule] });
  expect(call).toThrow(expect.objectContaining({ code: "invalid_options", message: expect.stringContaining(words) }));
  expect(call).not.toThrow("secret");
});

test.each(["2026", "2027"])("edition %s: a tracker in front of a second ? goes with the name behind it", (edition) => {
  const rules = [{ match: "*", dropParams: ["sid"] }];
  expect(normalizeUrl("example.com/?utm_id?sid=1", { edition, rules })).toBe("example.com");
});

test("a fragment that a rule keeps on a page named by an id still loses its trackers and the names to drop", () => {
  const rules = [{ match: "medium.com", fragment: "keep", dropParams: ["sid"] }];
  const link = "medium.com/@ann/tea-0123456789ab#gclid=1&sid=2&part=3";
  expect(normalizeUrl(link, { edition: "2027", rules })).toBe("medium.com/p/0123456789ab#part=3");
});

test.each(EDITIONS)("edition %s: a parameter that a video's key loses cannot make another stay", (edition) => {
  const rules = [{ match: "youtube.com", where: { "?t": ["*"] }, keepParams: ["a"] }];
  for (const link of [`youtube.com/watch?v=${VIDEO}&t=90&a=1`, `youtu.be/${VIDEO}?t=90&a=1`]) {
    expect(normalizeUrl(link, { edition, rules })).toBe(`youtube.com/watch?v=${VIDEO}`);
    expect(normalizeUrl(link, { edition, rules: [...rules, { match: "youtube.com", onlyParams: [] }] })).toBe(
      `youtube.com/watch?v=${VIDEO}`,
    );
  }
});

test.each(EDITIONS)("edition %s: a video keeps its id where the user has both a move and onlyParams", (edition) => {
  const rules = [
    { match: "youtube.com/old", to: "/new" },
    { match: "youtube.com/watch", onlyParams: [] },
  ];
  expect(normalizeUrl(`youtu.be/${VIDEO}?t=9`, { edition, rules })).toBe(`youtube.com/watch?v=${VIDEO}`);
});
