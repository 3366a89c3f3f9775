import { SHORTENERS } from "../rules/shorteners.ts";
import { plainHost, readLink } from "./link-host.ts";

/**
 * Whether a link is on a known shortening service, whose server alone knows where it leads.
 * `youtu.be` is not one, since its links name their video.
 *
 * @example
 * isShortenedUrl("https://bit.ly/3xAmPle"); // true
 */
export function isShortenedUrl(link: unknown): boolean {
  const host = plainHost(readLink(link)?.host).replace(/^www\./, "");
  return host !== "" && ` ${SHORTENERS} `.includes(` ${host} `);
}
