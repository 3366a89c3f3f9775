/** The package's version. A test holds it equal to package.json. */
export const VERSION = "0.1.0";

/** Raised by every bug fix that changes a result, so that fingerprints change with it. */
export const REVISION = 1;

/** A release of the built-in lists, the suffix list and the Unicode tables. */
export type Edition = "2026";

/** What `key` uses when no edition is named. It never changes, because people store keys. */
export const FIRST_EDITION: Edition = "2026";

export const NEWEST_EDITION: Edition = "2026";
