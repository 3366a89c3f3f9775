import { expect, test } from "vitest";
import { cleanUrl } from "../../src/index.ts";
import { startWorkers } from "../worker/support/workerd.ts";
import { expectUsable, HTML_LINKS, PHONE, SCREENS, screenshot, startChromium } from "./support/chromium.ts";

const { worker, blocking, destination } = await startWorkers({
  worker: {},
  blocking: { vars: { UNLISTED_HOSTS: "block" } },
  destination: {
    script: `export default { fetch: (request) => new Response("Referer: " + request.headers.get("Referer")) };`,
  },
});
const open = await startChromium();
const address = (link: string, { origin } = worker) => `${origin}/r?url=${encodeURIComponent(link)}`;

test.each(HTML_LINKS)("the warning page shows %s as text", async (link) => {
  const { page, requests, faults } = await open(address(link));
  const clean = cleanUrl(link);
  expect(await page.textContent("#link")).toBe(clean);
  expect(await page.getByRole("link").getAttribute("href")).toBe(clean);
  expect(await page.getByRole("link").evaluate((anchor) => anchor.getAttributeNames())).toEqual([
    "class",
    "href",
    "rel",
  ]);
  const tags = await page.locator("body *").evaluateAll((all) => all.map((each) => each.localName).join(" "));
  expect(tags).toBe("main div h1 p div strong code a p");
  expect([requests.length, faults]).toEqual([1, []]);
});

test("it shows the true host: no credentials, and a look-alike in Punycode", async () => {
  const { page } = await open(address("https://bank.example@аpple.example/login"));
  expect(await page.textContent("#host")).toBe("xn--pple-43d.example");
  expect(await page.textContent("main")).not.toContain("bank.example");
});

test("the reader can go on by keyboard, and the site gets no referrer", async () => {
  const { page } = await open(address(`${destination.origin}/?a=1&utm_source=x`));
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.waitForURL(`${destination.origin}/?a=1`);
  expect(await page.textContent("body")).toBe("Referer: null");
});

test.each(SCREENS)("it is usable on %s", async (name, options) => {
  const { page, faults } = await open(
    address("https://offers.other.example/spring/sale?item=4471&utm_source=mail"),
    options,
  );
  await screenshot(page, `warning-${name}`);
  await expectUsable(page);
  expect(faults).toEqual([]);
});

test("a long link neither hides the end of its host nor widens a phone's page", async () => {
  const host = `${"bank.example.".repeat(12)}other.example`;
  const { page } = await open(address(`https://${host}/${"a".repeat(4000)}`), PHONE);
  await screenshot(page, "warning-long");
  expect(await page.locator("#host").evaluate((shown) => shown.scrollWidth <= shown.clientWidth)).toBe(true);
  await expectUsable(page);
});

test.each([
  [400, address("javascript:alert('<img src=x onerror=alert(1)>')"), "This link cannot be opened"],
  [403, address(HTML_LINKS[0], blocking), "This link is blocked"],
])("a browser gets %i as a page with no way on", async (status, url, title) => {
  const { page, response, faults } = await open(url);
  await screenshot(page, `error-${status}`);
  expect([response.status(), await page.textContent("h1"), await page.locator("a, img").count(), faults]).toEqual([
    status,
    title,
    0,
    [],
  ]);
  await expectUsable(page);
});
