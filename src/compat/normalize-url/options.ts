import type { Patterns } from "../shared/patterns.ts";

/** The options of normalize-url 10. */
export interface Options {
  /** For a link without a scheme. Default: `"http"`. */
  readonly defaultProtocol?: string;
  /** Schemes to normalize besides http, https, file and data. Links with any other pass through. */
  readonly customProtocols?: readonly string[];
  /** `//example.com` → `http://example.com`. Default: true. */
  readonly normalizeProtocol?: boolean;
  /** `https:` → `http:`. Default: false. */
  readonly forceHttp?: boolean;
  /** `http:` → `https:`. Default: false. */
  readonly forceHttps?: boolean;
  /** `ann:secret@example.com` → `example.com`. Default: true. */
  readonly stripAuthentication?: boolean;
  /** `/a#top` → `/a`. Default: false. */
  readonly stripHash?: boolean;
  /** `https://example.com` → `example.com`. Default: false. */
  readonly stripProtocol?: boolean;
  /** `#top:~:text=word` → `#top`. Default: true. */
  readonly stripTextFragment?: boolean;
  /** `www.example.com` → `example.com`. Default: true. */
  readonly stripWWW?: boolean;
  /** Decoded names to drop, or true for all. Default: `[/^utm_\w+/i]`. */
  readonly removeQueryParameters?: Patterns | boolean;
  /** Drop every name but these. Wins over `removeQueryParameters`. */
  readonly keepQueryParameters?: Patterns;
  /** `/a/` → `/a`. Default: true. */
  readonly removeTrailingSlash?: boolean;
  /** `example.com/` → `example.com`. Default: true. */
  readonly removeSingleSlash?: boolean;
  /** File names to drop from the end of the path, or true for `index.*`. Default: false. */
  readonly removeDirectoryIndex?: Patterns | boolean;
  /** `example.com:8080` → `example.com`. Default: false. */
  readonly removeExplicitPort?: boolean;
  /** `?b=1&a=2` → `?a=2&b=1`. Default: true. */
  readonly sortQueryParameters?: boolean;
  /** Whether a name without a value is written with `=`. Default: `"preserve"`. */
  readonly emptyQueryValue?: "preserve" | "always" | "never";
  /** `example.com/a/b?c` → `example.com/?c`. Default: false. */
  readonly removePath?: boolean;
  /** Gets the path's non-empty segments, and returns the new ones. Default: false. */
  readonly transformPath?: ((pathComponents: string[]) => readonly string[] | undefined) | false;
}

/** An option that is on by default is off for any falsy value but undefined. */
export function isOn(option: boolean | undefined): boolean {
  return option === undefined || !!option;
}

/** A scheme as an option gives it, such as `"HTTPS:"`, in the form that the parser writes. */
function schemeName(protocol: unknown): string {
  return typeof protocol === "string" ? protocol.trim().toLowerCase().replace(/:$/, "") : "";
}

export function defaultScheme({ defaultProtocol }: Options): string {
  if (defaultProtocol === undefined) return "http";
  const scheme = schemeName(defaultProtocol);
  if (/^[a-z][a-z\d+.-]*$/.test(scheme)) return scheme;
  throw new TypeError(`defaultProtocol must be a scheme such as "https", not "${String(defaultProtocol)}".`);
}

export function isCustomScheme(scheme: string, { customProtocols }: Options): boolean {
  return Array.isArray(customProtocols) && customProtocols.some((protocol) => schemeName(protocol) === scheme);
}
