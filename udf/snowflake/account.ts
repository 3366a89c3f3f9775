// An account identifier is `org-name`, `org.name`, or a locator with its region, such as `xy1.us-east-1`.
// Any of them may end in `.privatelink`.

/** Writes `org.name` as `org-name`. A name has no hyphen, while a region has one or is followed by its cloud. */
const hyphenate = (identifier: string): string =>
  identifier.replace(/^(\w+)\.(?!privatelink$)(\w+)(?=(\.privatelink)?$)/i, "$1-$2");

/** The account as the claims of a JWT name it: in upper case, and without a region. */
export const accountInJwt = (identifier: string): string => hyphenate(identifier).replace(/\..*/, "").toUpperCase();

/** The account's host. Snowflake also serves it with hyphens for underscores, which certificates cannot match. */
export const accountHost = (identifier: string): string =>
  `${hyphenate(identifier).replaceAll("_", "-").toLowerCase()}.snowflakecomputing.com`;
