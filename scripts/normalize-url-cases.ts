// Seeded input for comparing the normalize-url adapter with the npm package, in tests and in the conformance suite.
import original from "normalize-url";
import adapter, { type Options } from "../src/compat/normalize-url/index.ts";
import type { Random } from "./random.ts";

const SWITCH = [true, false];
/** Values for every option. The type makes sure that none is left out. */
const VALUES: { [Name in keyof Required<Parameters<typeof original>[1] & Options>]: Options[Name][] } = {
  defaultProtocol: ["http", "https", "HTTPS:", "ftp", "app"],
  customProtocols: [["app"], ["app", "FTP:"], []],
  normalizeProtocol: SWITCH,
  forceHttp: SWITCH,
  forceHttps: SWITCH,
  stripAuthentication: SWITCH,
  stripHash: SWITCH,
  stripProtocol: SWITCH,
  stripTextFragment: SWITCH,
  stripWWW: SWITCH,
  removeQueryParameters: [true, false, [], ["a", "ref", /^amp;/g], ["a b", /id$/i]],
  keepQueryParameters: [[], ["a", "id", "v"], [/^[a-m]/y]],
  removeTrailingSlash: SWITCH,
  removeSingleSlash: SWITCH,
  removeDirectoryIndex: [true, false, ["a", /^default\./], [/\.html?$/g]],
  removeExplicitPort: SWITCH,
  sortQueryParameters: SWITCH,
  emptyQueryValue: ["preserve", "always", "never"],
  removePath: SWITCH,
  transformPath: [
    false,
    (segments) => segments.slice(0, 1),
    (segments) => segments.reverse(),
    (segments) => segments.map((segment) => segment.toLowerCase()),
    (segments) => ["a b", "", ...segments, ".."],
    () => undefined,
  ],
};

const words = (text: string): string[] => [...text.split(" "), " ", "\t", "\u00a0"];
const TAIL = words(
  "a b A ab 4 / / // . .. ? & & = = # % %41 %34 %7e %2f %5b %5c %7c %20 %25 %e9 %c3%a9 %2e %3d %26 %2b + : :// ; , " +
    "@ \\ | [ ' \" ` { é 😀 index.html utm_a :~:text= _ - ~",
);
const HOST = words("www. www. ab a . . .. com 1 2 0x1 localhost : 80 443 @ _ A é %41 - [::1] /");
const DATA = words('a A ; ; ; = = , , " " \\ # base64 BASE64 charset us-ascii text/plain % %41 %7e %2f 4 :~:text= é');
/** How a link may start, and the pieces that the rest is made of. */
const SHAPES: [starts: string[], pieces: string[]][] = [
  [["http://www.example.com/", "https://u:%7e@example.com:443/a?b&", "//example.com/#", "example.com:80/"], TAIL],
  [["http://", "", "//", "app://", "file://"], HOST],
  [["app:", "app://www.example.com/", "app:/", "file:///", "ftp://example.com/", ""], TAIL],
  [["data:"], DATA],
];

/** Sets about one option in six. */
export function randomOptions(random: Random): Options {
  const chosen = Object.entries(VALUES).filter(() => random.below(6) === 0);
  return Object.fromEntries(chosen.map(([name, values]) => [name, random.pick<unknown>(values)]));
}

/** A link of the kinds that the corpora lack: data URLs, custom protocols, odd hosts and broken escapes. */
export function oddLink(random: Random): string {
  const [starts, pieces] = random.pick(SHAPES);
  return random.pick(starts) + Array.from({ length: random.below(9) }, () => random.pick(pieces)).join("");
}

function outcome(normalize: typeof adapter, link: string, options?: Options): string {
  try {
    return normalize(link, options);
  } catch (error) {
    return `throws ${(error as Error).name}`;
  }
}

/** One line that shows how the two differ, or null if they agree. */
export function disagreement(link: string, options?: Options): string | null {
  const expected = outcome(original, link, options);
  const actual = outcome(adapter, link, options);
  if (actual === expected) return null;
  const showCode = (_: string, value: unknown): unknown =>
    value instanceof RegExp || typeof value === "function" ? String(value) : value;
  return JSON.stringify({ link, options, expected, actual }, showCode);
}
