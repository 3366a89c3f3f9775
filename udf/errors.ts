/** The flags, the config or the environment are wrong. Nothing has been sent anywhere. */
export class SetupError extends Error {}

/** A warehouse refused a request, or a check stopped the deploy. */
export class DeployError extends Error {}

/** DuckDB refused a query. */
export class QueryError extends Error {}
