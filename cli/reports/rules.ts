import type { StepName } from "../../src/normalize/trace.ts";

/** What each of the engine's steps does, in a few words. */
export const RULE_DESCRIPTIONS: Record<StepName, string> = {
  trim: "trim space and wrapping quotes",
  parse: "read it as a browser does",
  "html-escapes": "repair &amp;",
  move: "move it by one of your rules",
  unwrap: "unwrap a redirect or a cache",
  credentials: "remove user:password@",
  scheme: "remove or set the scheme",
  port: "remove the usual port",
  "trailing-dot": "remove the dot after the host",
  www: "remove www.",
  escapes: "give each byte one spelling",
  "session-id": "remove ;jsessionid",
  slashes: "write repeated slashes once",
  "same-page": "use the site's one form of this page",
  lowercase: "lower-case the path and the query",
  "trailing-slash": "remove the slash at the end",
  index: "remove the index file's name",
  trackers: "remove tracking parameters",
  "drop-params": "apply dropParams and onlyParams",
  "empty-params": "remove parameters without a value",
  "sort-params": "sort parameters, remove repeats",
  fragment: "tidy or remove the part after #",
};
