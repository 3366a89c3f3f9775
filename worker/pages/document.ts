import { html, raw } from "hono/html";

export type Markup = ReturnType<typeof html>;

/** A style sheet or script that is written into the page, with the hash that lets it past the page's policy. */
export interface Asset {
  text: string;
  hash: string;
}

export interface Assets {
  noticeStyle: Asset;
  playgroundStyle: Asset;
  playgroundScript: Asset;
}

/** Bundled and filled in by scripts/build/worker.ts. */
declare const BUILT_ASSETS: Assets;
export const assets: Assets = BUILT_ASSETS;

export interface Page {
  title: string;
  body: Markup;
  style: Asset;
  script?: Asset;
}

/** Two links that become one. */
const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" aria-hidden="true">' +
  '<rect width="32" height="32" rx="8" fill="#0b7a6b"/>' +
  '<path d="M7 10c8 0 5 6 12 6h6M7 22c8 0 5-6 12-6" fill="none" stroke="#fff" stroke-width="3" stroke-linecap="round"/>' +
  "</svg>";

export const logo = (): Markup => raw(LOGO);

/** The page may run its own script and style, and load nothing: it has no way to send a link anywhere. */
function securityPolicy({ style, script }: Page): string {
  return [
    "default-src 'none'",
    `style-src '${style.hash}'`,
    ...(script ? [`script-src '${script.hash}'`, "require-trusted-types-for 'script'"] : []),
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** Wraps a page's body in its document and headers. The `html` tag escapes every value that is not `raw`. */
export function pageResponse(page: Page, status: number, headers: Record<string, string>): Response {
  const { title, body, style, script } = page;
  const document = html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(LOGO)}">
<style>${raw(style.text)}</style>
</head>
<body>
${body}
${script && html`<script type="module">${raw(script.text)}</script>`}
</body>
</html>
`;
  return new Response(String(document), {
    status,
    headers: {
      "Content-Type": "text/html; charset=utf-8",
      "Content-Security-Policy": securityPolicy(page),
      "Referrer-Policy": "no-referrer",
      "X-Content-Type-Options": "nosniff",
      // Browsers would otherwise look up the host of a link that the reader has not chosen to follow.
      "X-DNS-Prefetch-Control": "off",
      ...headers,
    },
  });
}
