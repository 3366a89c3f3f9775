import type { Url } from "../parse/url.ts";

/** The name of a step, as `explainUrl` reports it. Later releases may add names. */
export type Rule =
  | "trim"
  | "parse"
  | "html-escapes"
  | "unwrap"
  | "credentials"
  | "scheme"
  | "port"
  | "trailing-dot"
  | "www"
  | "escapes"
  | "session-id"
  | "slashes"
  | "same-page"
  | "lowercase"
  | "trailing-slash"
  | "index"
  | "trackers"
  | "drop-params"
  | "empty-params"
  | "sort-params"
  | "fragment";

/** Called after each step that may have changed the link, with the link as it then stands. */
export type Trace = ((rule: Rule, link: Url | string) => void) | undefined;
