import fc from "fast-check";
import { expect, test } from "vitest";
import * as checks from "../../src/checks/index.ts";
import minUrl, { CAREFUL_PROFILE } from "../../src/compat/minurl/index.ts";
import normalizeUrl from "../../src/compat/normalize-url/index.ts";
import { InvalidUrlError, tkNormalize } from "../../src/compat/tk-normalizer/index.ts";
import { urlHumanize, urlNormalize } from "../../src/compat/url-normalize/index.ts";
import { normalizeUrl as userprovided } from "../../src/compat/userprovided/index.ts";

const STARTS = [
  "",
  "//",
  "http://",
  "http://a.example/",
  "http://a.example/?",
  "app:",
  "file:",
  'data:;a="',
  "http://[",
];
const PIECES =
  "a . / \\ ? & = # ! : @ ; , [ ] ::1 % %e9 %c3%a9 xn-- é \u0301 \ud800 \udc00 \0 __proto__ constructor 0x1";
const pieces = PIECES.split(" ");
const oddLinks = fc
  .tuple(fc.constantFrom(...STARTS), fc.array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: "binary" }))))
  .map(([start, rest]) => start + rest.join(""));
const longLinks = ["http://", "http://a.example/?", 'data:;a="'].flatMap((start) =>
  ["a.", "/", "a=1&", "\\", "é"].map((filler) => start.padEnd(65_536, filler)),
);

const never = () => false;
const isRefusal = (error) => error instanceof InvalidUrlError;
const hasNoHost = (error) => error instanceof RangeError && /needs a scheme and a host/.test(error.message);
const minify = (link) => URL.canParse(link) && minUrl(new URL(link)) + minUrl(new URL(link), CAREFUL_PROFILE);

test.each([
  ["normalize-url", normalizeUrl, (error) => error.code === "ERR_INVALID_URL"],
  ["tkNormalize", tkNormalize, isRefusal],
  ["urlNormalize", (link) => urlNormalize(link, { filterParams: true }), isRefusal],
  ["urlHumanize", urlHumanize, isRefusal],
  ["userprovided", userprovided, isRefusal],
  ["minurl", minify, never],
  ["isUrl", checks.isUrl, never],
  ["isEmail", checks.isEmail, never],
  ["isShortenedUrl", checks.isShortenedUrl, never],
  ["isPotentialSsrfTarget", checks.isPotentialSsrfTarget, never],
  ["determineFileExtension", (link) => checks.determineFileExtension(`${link}.constructor`, link), never],
  ["urlMatchesDomain", (link) => checks.urlMatchesDomain(link, link), never],
  ["extractDomain", (link) => checks.extractDomain(link, { dropSubdomain: true }), hasNoHost],
  ["extractTld", checks.extractTld, hasNoHost],
])("%s answers, or throws its own error", (_, call, isExpected) => {
  const holds = (link: string) => {
    try {
      call(link);
    } catch (error) {
      expect(error).toSatisfy(isExpected);
    }
  };
  fc.assert(fc.property(oddLinks, holds), { seed: 3, numRuns: 1500, examples: longLinks.map((link) => [link]) });
});
