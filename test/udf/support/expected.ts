// What each SQL function must give, by the library.
import { isPotentialSsrfTarget, isShortenedUrl } from "../../../src/checks/index.ts";
import { readLink } from "../../../src/checks/link-host.ts";
import { tkNormalize } from "../../../src/compat/tk-normalizer/index.ts";
import {
  createNormalizer,
  humanizeUrl,
  tryCleanUrl,
  tryNormalizeUrl,
  urlDetails,
  urlParam,
} from "../../../src/index.ts";

const snakeCase = (name: string) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** The error's code as `{ code }`, or the result as `{ value }`. */
function attempt(run) {
  try {
    return { value: run(), code: null };
  } catch (error) {
    if (!error.name.endsWith("UrlError")) throw error;
    return { value: null, code: error.code };
  }
}

const OPTIONS = { stripWww: false, dropParams: ["ref*"], lowercase: true };

/** By name: the arguments that follow the link, and the result for a link. */
export function expectations({ key = {}, link: linkOptions = {} } = {}) {
  const { normalize } = createNormalizer(key);
  const details = (link) => attempt(() => urlDetails(link, key)).value;
  const layered = { ...key, ...OPTIONS };
  const record = (fields) =>
    fields && Object.fromEntries(Object.entries(fields).map(([name, it]) => [snakeCase(name), it]));
  return {
    normalize_url: [[], (link) => tryNormalizeUrl(link, key)],
    clean_url: [[], (link) => tryCleanUrl(link, linkOptions)],
    normalize_url_with: [[JSON.stringify(OPTIONS)], (link) => tryNormalizeUrl(link, layered)],
    url_details: [[], (link) => record(details(link))],
    url_hash: [[], (link) => details(link)?.normalizedUrlHash ?? null],
    url_host: [[], (link) => details(link)?.host ?? null],
    url_root_domain: [[], (link) => details(link)?.rootNormalizedUrl ?? null],
    url_param: [["utm_source"], (link) => urlParam(link, "utm_source")],
    url_error: [[], (link) => attempt(() => normalize(link)).code],
    humanize_url: [[], (link) => attempt(() => humanizeUrl(link)).value],
    normalize_url_tk: [[], (link) => attempt(() => tkNormalize(link)).value],
    is_shortened_url: [[], (link) => readLink(link) && isShortenedUrl(link)],
    is_potential_ssrf_target: [[], (link) => readLink(link) && isPotentialSsrfTarget(link)],
  };
}

/** The first few links on which `call` differs from the expectation. */
export function differences(call, [rest, expected], links: string[]) {
  const found = [];
  for (const link of links) {
    const [actual, wanted] = [call(link, ...rest), expected(link)];
    const isSame = actual === wanted || JSON.stringify(actual) === JSON.stringify(wanted);
    if (!isSame && found.push({ link, actual, wanted }) === 5) break;
  }
  return found;
}
