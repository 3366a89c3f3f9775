import { createNormalizer, type Options, UrlError } from "../../src/index.ts";
import { forceEverywhere } from "../options.ts";

/** Makes the function from a link to its `Location`: an absolute http(s) URL, whatever the options say. */
export function createLocator(options: Options): (link: string) => string {
  const { normalize } = createNormalizer(forceEverywhere(options, { stripScheme: false }));
  return (link) => {
    const location = normalize(link);
    if (location.startsWith("https://") || location.startsWith("http://")) return location;
    // Only a config that starts from the `safe` preset lets another scheme get this far.
    throw new UrlError("unsupported_scheme", "Only http and https links can be followed.");
  };
}
