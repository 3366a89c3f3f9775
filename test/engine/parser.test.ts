import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parserFault } from "../../scripts/fuzz/oracles.ts";
import { parseUrl } from "../../src/index.ts";

test("gives the fields of URL as a plain object", () => {
  expect(parseUrl("HTTPS://ann:pw@Bücher.example:8443/a/../b c?d=é#f g")).toStrictEqual({
    href: "https://ann:pw@xn--bcher-kva.example:8443/b%20c?d=%C3%A9#f%20g",
    origin: "https://xn--bcher-kva.example:8443",
    protocol: "https:",
    username: "ann",
    password: "pw",
    host: "xn--bcher-kva.example:8443",
    hostname: "xn--bcher-kva.example",
    port: "8443",
    pathname: "/b%20c",
    search: "?d=%C3%A9",
    hash: "#f%20g",
  });
});

test("guesses nothing, and gives null for what is not a URL", () => {
  expect(parseUrl("example.com/a")).toBeNull();
  expect(parseUrl("https://example.com/", "not a base")).toBeNull();
  expect(parseUrl(42)).toBeNull();
  expect(parseUrl("b", new URL("https://example.com/a/"))?.href).toBe("https://example.com/a/b");
});

test("refuses a non-ASCII label of more than 1,000 characters", () => {
  expect(parseUrl(`https://${"日".repeat(1000)}.example/`)).not.toBeNull();
  expect(parseUrl(`https://${"日".repeat(1001)}.example/`)).toBeNull();
});

describe("agrees with whatwg-url", () => {
  const agrees = (inputs, numRuns = 3000) =>
    fc.assert(
      fc.property(inputs, ([input, base]) => {
        expect(parserFault(input, base)).toBeUndefined();
      }),
      { seed: 2026, numRuns },
    );
  const textOf = (pieces, maxLength = 12) => fc.string({ unit: fc.constantFrom(...pieces), maxLength, size: "max" });

  test("on runs of delimiters, against every kind of base", () => {
    const pieces = [..."/\\?#@:.|% \taC[]", "..", "%2e", "file:", "http:", "foo:", "C|", "//"];
    const bases = [undefined, "http://h/a/b?c", "file:///C:/a", "file://h/a", "foo://h", "foo:/a/b", "foo:a"];
    agrees(fc.tuple(textOf(pieces), fc.constantFrom(...bases)), 20_000);
  });

  test("on IP addresses", () => {
    const ipv4 = textOf(["0", "1", "8", "255", "256", "0x", "0X", "f", ".", ".", "65536", "4294967296"], 8);
    const ipv6 = textOf(["0", "0:", "1:", "0:0:", "ab:", "F", ":", "::", "1.2.3.4", "01.2.3.4", ".", "12345"], 9);
    agrees(
      fc.tuple(
        fc
          .oneof(
            ipv4,
            ipv6.map((it) => `[${it}]`),
          )
          .map((host) => `http://${host}/`),
      ),
      10_000,
    );
  });

  test("on any text in each part", () => {
    const text = fc.string({
      unit: fc.oneof(fc.string({ unit: "binary-ascii" }), fc.string({ unit: "binary" })),
      maxLength: 3,
    });
    const starts = fc.constantFrom("http://", "foo://", "http://h/", "http://h/?", "foo://h/?", "http://h/#", "foo:");
    agrees(fc.tuple(fc.tuple(starts, text, fc.constantFrom("", "@h")).map((parts) => parts.join(""))));
  });
});
