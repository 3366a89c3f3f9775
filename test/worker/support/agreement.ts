import { expect } from "vitest";
import { normalizeUrl, urlDetails } from "../../../src/index.ts";

const snakeCase = (record: object) =>
  Object.fromEntries(
    Object.entries(record).map(([name, value]) => [name.replace(/[A-Z]/g, "_$&").toLowerCase(), value]),
  );

function libraryResult(input: string, preset) {
  try {
    return { input, output: normalizeUrl(input, { preset }), details: snakeCase(urlDetails(input, { preset })) };
  } catch ({ code, message }) {
    return { input, error: { code, message } };
  }
}

/**
 * Holds a Worker with ALLOWED_HOSTS=* to the library: on every link through the batch route,
 * and on every `stride`th through `GET /v1/normalize` and `/r`.
 */
export async function expectLibraryResults(worker, links: string[], stride: number) {
  for (const preset of ["key", "link", "safe"]) {
    const { json } = await worker.post({ urls: links, options: { preset }, details: true });
    expect(json.results).toEqual(links.map((link) => libraryResult(link, preset)));
  }
  const singles = links.filter((link, i) => i % stride === 0 && link.isWellFormed() && link.length < 4000);
  expect(singles.length).toBeGreaterThan(20);
  for (const link of singles) {
    const { details: _, ...key } = libraryResult(link, "key");
    const { json } = await worker.send(`/v1/normalize?url=${encodeURIComponent(link)}`);
    expect({ input: link, ...json }).toEqual(key);

    const clean = libraryResult(link, "link");
    const redirect = await worker.follow(link);
    expect([link, redirect.headers.location, redirect.json?.error]).toEqual([link, clean.output, clean.error]);
  }
}
