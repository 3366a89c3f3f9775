import original from "normalize-url";
import { expect, test } from "vitest";
import { disagreement, oddLink, randomOptions } from "../../scripts/normalize-url-cases.ts";
import { seededRandom } from "../../scripts/random.ts";
import normalizeUrl from "../../src/compat/normalize-url/index.ts";
import { caseInputs } from "../support/cases.ts";

const WEB = "http://example.com";
const SECURE = "https://example.com";

// The cases of the package's manual, on a host of our own. Each must also be what the package gives today.
test.each([
  ["example.com", {}, WEB],
  ["//www.example.com:80/../baz?b=bar&a=foo", {}, `${WEB}/baz?a=foo&b=bar`],
  ["example.com", { defaultProtocol: "https" }, SECURE],
  ["//example.com", {}, WEB],
  ["//example.com", { normalizeProtocol: false }, "//example.com"],
  [SECURE, {}, SECURE],
  [SECURE, { forceHttp: true }, WEB],
  [WEB, { forceHttps: true }, SECURE],
  ["https://user:password@example.com", {}, SECURE],
  ["https://user:password@example.com", { stripAuthentication: false }, "https://user:password@example.com"],
  ["user:password@example.com", {}, "user:password@example.com"],
  ["example.com/about.html#contact", {}, `${WEB}/about.html#contact`],
  ["example.com/about.html#contact", { stripHash: true }, `${WEB}/about.html`],
  [SECURE, { stripProtocol: true }, "example.com"],
  [`${WEB}/a#:~:text=hello`, {}, `${WEB}/a`],
  [`${WEB}/a#section:~:text=hello`, {}, `${WEB}/a#section`],
  [`${WEB}/a#:~:text=hello`, { stripTextFragment: false }, `${WEB}/a#:~:text=hello`],
  [`${WEB}/a#section:~:text=hello`, { stripTextFragment: false }, `${WEB}/a#section:~:text=hello`],
  ["http://www.example.com", {}, WEB],
  ["http://www.example.com", { stripWWW: false }, "http://www.example.com"],
  ["www.com", {}, "http://www.com"],
  ["www.example.com?foo=bar&ref=x", { removeQueryParameters: ["ref"] }, `${WEB}/?foo=bar`],
  ["www.example.com?foo=bar", { removeQueryParameters: true }, WEB],
  [
    "www.example.com?foo=bar&utm_medium=x&ref=y",
    { removeQueryParameters: false },
    `${WEB}/?foo=bar&ref=y&utm_medium=x`,
  ],
  [`${SECURE}?foo=bar&ref=x`, { keepQueryParameters: ["ref"] }, `${SECURE}/?ref=x`],
  [`${WEB}/redirect/`, {}, `${WEB}/redirect`],
  [`${WEB}/redirect/`, { removeTrailingSlash: false }, `${WEB}/redirect/`],
  [`${WEB}/`, { removeTrailingSlash: false }, WEB],
  [`${SECURE}/`, {}, SECURE],
  [`${SECURE}/`, { removeSingleSlash: false }, `${SECURE}/`],
  [`${SECURE}/a/..`, { removeSingleSlash: false }, SECURE],
  ["www.example.com/foo/default.php", { removeDirectoryIndex: [/^default\.[a-z]+$/] }, `${WEB}/foo`],
  ["example.com/foo/index%2Ehtml", { removeDirectoryIndex: true }, `${WEB}/foo`],
  ["example.com:123", { removeExplicitPort: true }, WEB],
  ["www.example.com?b=two&a=one&c=three", { sortQueryParameters: false }, `${WEB}/?b=two&a=one&c=three`],
  ["example.com?a&b=", { emptyQueryValue: "always" }, `${WEB}/?a=&b=`],
  ["example.com?a&b=", { emptyQueryValue: "never" }, `${WEB}/?a&b`],
  ["example.com?a=&a&b=", {}, `${WEB}/?a&a&b=`],
  [`${SECURE}/path/to/page`, { removePath: true }, SECURE],
  [`${SECURE}/api/v1/users`, { transformPath: (parts) => parts.slice(0, 1) }, `${SECURE}/api`],
  [`${SECURE}/admin/users`, { transformPath: (parts) => parts.filter((part) => part !== "admin") }, `${SECURE}/users`],
  ["app://www.example.com/foo/", { customProtocols: ["app"] }, "app://example.com/foo"],
  ["app://www.example.com/foo/", {}, "app://www.example.com/foo/"],
  [`${WEB}:5000//a/https://b`, {}, `${WEB}:5000/a/https://b`],
  [`${WEB}/%7e%5b%2f^?a b=c d&e=%e9?%&f=g;h=i`, {}, `${WEB}/~[%2F^?a%20b=c+d&e=%EF%BF%BD%3F%25&f=g;h=i`],
  ["159.189.213..", {}, "http://159.189.213.."],
  ['data:Text/HTML; Charset="UTF-8";base64, YQ== #:~:text=a', {}, "data:text/html;charset=utf-8;base64,YQ=="],
  ["data:text/plain;charset=us-ascii,%7e", {}, "data:,~"],
])("%s with %j", (link, options, expected) => {
  expect([normalizeUrl(link, options), original(link, options)]).toEqual([expected, expected]);
});

test("agrees with the package on the worked examples and on odd links, under random options", () => {
  const random = seededRandom(2);
  const links = [...caseInputs, ...Array.from({ length: 10_000 }, () => oddLink(random))];
  const failures = links.map((link) => disagreement(link, randomOptions(random))).filter(Boolean);
  expect(failures.length, failures.slice(0, 10).join("\n")).toBeLessThanOrEqual(links.length / 1000);
});

test("takes a Punycode label that stands for plain ASCII, as Node does", () => {
  expect(normalizeUrl("http://xn--a-.example/")).toBe("http://xn--a-.example");
});

test.each(["", "/", "../a", "http://ann:secret@", "app://a:b", "xn--a.example"])(
  "refuses %j as new URL would",
  (link) => {
    const refusal = { name: "TypeError", message: "Invalid URL", code: "ERR_INVALID_URL" };
    expect(() => normalizeUrl(link)).toThrow(expect.objectContaining(refusal));
  },
);

test.each([
  [{ forceHttp: true, forceHttps: true }, /forceHttp or forceHttps/],
  [{ defaultProtocol: "https://" }, /defaultProtocol/],
  [{ transformPath: () => "a" }, /transformPath/],
])("refuses the options %j", (options, cause) => {
  expect(() => normalizeUrl(WEB, options)).toThrow(cause);
});

test("notices a change to an options object", () => {
  const options = { removeQueryParameters: ["a"] };
  expect(normalizeUrl(`${WEB}/?a&b`, options)).toBe(`${WEB}/?b`);
  options.removeQueryParameters.push("b");
  expect(normalizeUrl(`${WEB}/?a&b`, options)).toBe(WEB);
});
