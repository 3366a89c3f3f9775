import fc from "fast-check";
import { expect, test } from "vitest";
import { startWorkers } from "./support/workerd.ts";

// google.com is allowed so that a wrapper can sit on an allowed host.
const vars = { ALLOWED_HOSTS: "example.com,*.example.com,*.google.com" };
const { usual, loose } = await startWorkers({
  usual: { vars },
  loose: { vars, config: { link: { stripCredentials: false, stripScheme: true, base: "https://example.com/dir/" } } },
});

/** The judge is the native URL, which shares no code with the Worker. */
function expectAllowed(location: string) {
  expect(location).toMatch(/^https?:\/\/[\x21-\x7e]+$/);
  expect(new URL(location).hostname).toMatch(/^(([\w-]+\.)*example\.com|([\w-]+\.)+google\.com)$/);
}

const TRICKS = {
  credentials: [
    "https://example.com@evil.test/",
    "https://example.com:443@evil.test/",
    "https://a@example.com@evil.test/",
    "https://example.com%2F@evil.test/",
    "https://example.com%40evil.test/",
    "https://example.com;@evil.test/",
  ],
  backslashes: [
    "https://evil.test\\@example.com/",
    "https://evil.test\\.example.com/",
    "https:\\\\evil.test/example.com",
    "\\\\evil.test",
    "/\\evil.test",
    "https://evil.test%5C.example.com/",
  ],
  "look-alike suffixes": [
    "https://notexample.com/",
    "https://example.com.evil.test/",
    "https://example.com-evil.test/",
    "https://example.community/",
    "https://example.co/",
    "https://exampleXcom/",
    "https://еxample.com/",
    "https://google.com/",
    "https://evil.test/.example.com",
    "https://evil.test?.example.com",
    "https://evil.test#.example.com",
    "https://evil.test#@example.com",
  ],
  "hosts that clients read differently": [
    "https://evil.test;.example.com/",
    "https://evil.test{.example.com/",
    "https://evil.test$.example.com/",
    "https://*.example.com/",
    "https://.example.com/",
    `https://evil.test${".a".repeat(120)}.example.com/`,
    "https://evil.test..example.com/",
  ],
  "full-width dots and slashes": [
    "https://example.com。evil.test/",
    "https://example.com．evil.test/",
    "https://example.com｡evil.test/",
    "https://example.com%E3%80%82evil.test/",
    "https://evil.test／.example.com/",
    "https://evil.test＠example.com/",
    "https://evil.c℀.example.com/",
  ],
  "runs of slashes": [
    "//evil.test/example.com",
    "///evil.test",
    "https:///evil.test",
    "https://///evil.test//example.com",
    "http:/evil.test",
    "http:evil.test",
  ],
  "a wrapper on an allowed host": [
    "https://www.google.com/url?q=https://evil.test/",
    "https://www.google.com/url?q=https%3A%2F%2Fexample.com%40evil.test",
    "https://www.google.com/url?q=https://www.google.com/url?q%3Dhttps://evil.test/",
    "https://www.google.com/amp/s/evil.test/",
  ],
  "line breaks": [
    "https://example.com\n.evil.test/",
    "https://example.com\r\n@evil.test/",
    "https://example.com\t.evil.test/",
    "https://example.com\0.evil.test/",
    "https://evil.test/\r\nLocation: https://example.com/",
    "https://example.com%0d%0a.evil.test/",
  ],
};

/** Encoded, and as typed as far as a request line can carry it. */
const pathsFor = (link: string) => [
  `/r?url=${encodeURIComponent(link)}`,
  `/r?url=${link.replace(/[^\x21-\x7e]|["<>#]/gu, encodeURIComponent)}`,
];

test.each(Object.entries(TRICKS))("no redirect for %s", async (_, links) => {
  for (const link of links) {
    for (const worker of [usual, loose]) {
      const { status, headers } = await worker.follow(link);
      expect([link, headers.location]).toEqual([link, undefined]);
      expect([200, 400]).toContain(status);
      // Typed raw, an escape is part of the link, which may then truly be on the allowed host.
      const { location } = (await worker.send(pathsFor(link)[1])).headers;
      if (location !== undefined) expectAllowed(location);
    }
  }
});

test("two url parameters get no redirect to either, or are one link as typed", async () => {
  for (const query of [
    "url=example.com&url=evil.test",
    "url=evil.test&url=example.com",
    "url=evil.test&url=https://example.com",
  ]) {
    expect((await usual.send(`/r?${query}`)).status).toBe(400);
  }
  expect((await usual.send("/r?url=https://evil.test/&url=https://example.com/")).status).toBe(200);
  const typed = await usual.send("/r?url=https://example.com/&url=https://evil.test/");
  expect(typed.headers.location).toBe("https://example.com/&url=https://evil.test/");
});

test("a line break cannot add a header", async () => {
  const { headers } = await usual.follow("https://example.com/\r\nSet-Cookie: a=1\r\n\r\n<b>");
  expect([headers.location, headers["set-cookie"]]).toEqual([
    "https://example.com/Set-Cookie:%20a=1%3Cb%3E",
    undefined,
  ]);
});

test("what counts is the host of the Location, not of the link", async () => {
  const { headers } = await usual.follow("https://l.facebook.com/l.php?u=https%3A%2F%2Fexample.com%2Fa");
  expect(headers.location).toBe("https://example.com/a");
});

test("every Location of generated links is on an allowed host", async () => {
  const start = fc.constantFrom(
    "https://",
    "https://",
    "http://",
    "HTTPS:",
    "https:/",
    "https:\\\\",
    "//",
    "///",
    "",
    " ",
    "javascript:",
  );
  const host = fc.constantFrom(
    "example.com",
    "a.example.com",
    "EXAMPLE。com",
    "evil.test",
    "www.google.com",
    "127.1",
    "[::1]",
  );
  const glue = fc.constantFrom(
    ..."/\\@:.?#;&%\t\n\r\0 。．／＠\u00ad\u200b",
    "//",
    "/../",
    ":80",
    "%2f",
    "%40",
    "%2e",
    "%0a",
    "%25",
    "/url?q=",
    "/amp/s/",
    "&url=",
    "https://",
  );
  const link = fc
    .tuple(start, host, fc.array(fc.oneof(glue, glue, host), { maxLength: 6 }))
    .map((parts) => parts.flat().join(""));

  const paths = fc.sample(link, { seed: 20261221, numRuns: 1000 }).flatMap(pathsFor);
  const answers = await Promise.all(paths.map((path, i) => (i % 4 < 2 ? usual : loose).send(path)));
  const seen = { 200: 0, 302: 0, 400: 0 };
  for (const [i, { status, headers }] of answers.entries()) {
    expect(seen, paths[i]).toHaveProperty(String(status));
    seen[status]++;
    if (status === 302) expectAllowed(headers.location);
    else expect(headers.location).toBeUndefined();
  }
  // The generator must keep reaching all three outcomes for this test to mean anything.
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(200);
});
