import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import axe from "axe-core";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";

export const PHONE = { viewport: { width: 360, height: 740 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true };

/** The ways in which every page is checked. */
export const SCREENS: [name: string, options: BrowserContextOptions][] = [
  ["desktop", {}],
  ["dark", { colorScheme: "dark" }],
  ["phone", PHONE],
];

/** Links that would run a script or load a file if a page took them for HTML. */
export const HTML_LINKS = [
  "https://other.example/<img src=x onerror=alert(1)>?<script>alert(2)</script>#</code><h1>",
  `https://other.example/"'><svg/onload=alert(3)>?utm_source=<iframe src=/x>&a=' autofocus onfocus='alert(4)`,
  `https://a"onmouseover="alert(5)".other.example/?b=&lt;i&gt;&copy=1#\`\${alert(6)}\``,
];

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM_PATH ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error("These tests need Chromium. Install it, or set CHROMIUM_PATH to Chrome's executable.");
  return found;
}

/** Starts Chromium until the test file ends, and gives the function that opens a page in it. */
export async function startChromium() {
  // No name resolves, so no link in a test can be reached by mistake.
  const args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  afterAll(() => browser.close());

  /** `faults` gathers dialogs, script errors and breaches of the page's policy. */
  return async function open(url: string, options: BrowserContextOptions = {}) {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, permissions, ...options });
    onTestFinished(() => context.close());
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    const requests: string[] = [];
    const faults: string[] = [];
    page.on("request", (request) => requests.push(request.url()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "console",
      (message) => /Content.Security.Policy|Trusted/.test(message.text()) && faults.push(message.text()),
    );
    page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    const response = await page.goto(url);
    return { page, response, requests, faults };
  };
}

/** Checks contrast, labels and the rest of what axe knows, and that nothing is wider than the screen. */
export async function expectUsable(page: Page) {
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
    page.viewportSize().width,
  );
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
  expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`))).toEqual([]);
}

/** Leaves a picture in .out/screenshots for a person to look at. */
export const screenshot = (page: Page, name: string) =>
  page.screenshot({ path: `.out/screenshots/${name}.png`, fullPage: true });
