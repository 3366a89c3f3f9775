// The rule language, which serves users (the option `rules`) and editions (the files in rules/).

/** The host of a `match` that covers all. */
export const EVERY_HOST = "*";

/** A list of texts, in which `*` is a wildcard; or the name of a shape, such as `"digits"`. */
export type Test = string | readonly string[];

/** Tests by what they look at: `:name` or `*` for a part of the matched path, and `?name` for a parameter's value. */
export type Tests = Readonly<Record<string, Test>>;

export type FragmentMode = "keep" | "routes" | "drop";

/** What to do with the links that `match` names. A rule needs at least one action. */
export interface Rule {
  /**
   * `HOST` or `HOST/PATH`, or a list of them. The host is `example.com` (with or without `www.`), `*.example.com`
   * or `*`. In the path, `:name` is one whole segment and `*` is any run of characters.
   */
  match: string | readonly string[];
  /** The rule applies only if all of these hold: `{ ":id": "digits", "?view": ["print"] }`. */
  where?: Tests;
  /** The rule does not apply if any of these holds. */
  unless?: Tests;
  /** Moves the link to `HOST`, `/PATH` or `HOST/PATH`. `:name` and `*` give what they matched. */
  to?: string;
  /** Goes on with the absolute http(s) link in this parameter, if it holds one. */
  unwrap?: string;
  /** Names to drop, in any letter case; `*` is a wildcard. */
  dropParams?: readonly string[];
  /** Names that are never dropped. */
  keepParams?: readonly string[];
  /** Drop every name that is not listed. */
  onlyParams?: readonly string[];
  /** What becomes of the fragment. */
  fragment?: FragmentMode;
  /** For people. It does not count in the fingerprint. */
  note?: string;
}

/** How a wrapper writes its target. normalize/encodings.ts reads each. */
export type Encoding =
  "percent" | "raw" | "segment" | "amp" | "bing" | "disqus" | "steam" | "proofpoint2" | "proofpoint3";

/** A rule without its hosts. From `for` on, the fields are the editions' own; rules/README.md explains them. */
export interface SiteRule extends Omit<Rule, "match" | "unwrap" | "note"> {
  /** Every path, if left out. */
  paths?: readonly string[];
  /** The parameters that may hold the target, best first. With none, the encoding reads the path and the query. */
  unwrap?: readonly string[];
  /** What `explainUrl` calls a user's rule. */
  label?: string;
  for?: "key" | "link";
  in?: "query" | "fragment";
  encoding?: Encoding;
  whole?: boolean;
  shortcut?: string;
  lowerCase?: readonly string[];
  hashbang?: boolean;
  needs?: string;
}

export interface RuleGroup {
  /** As in `match`. `.example.com` is short for `example.com` and `*.example.com`. */
  hosts: readonly string[];
  rules: readonly SiteRule[];
}

/** Faults of the engine that an edition leaves behind. An earlier edition keeps them, for its results are frozen. */
export interface Mends {
  /** After a same-page form, the rules and the `sites` entry of the new place apply, and `onlyParams` holds. */
  followsForms?: boolean;
  /** A parameter that stayed because of a condition is judged again once others have gone. */
  judgesAgain?: boolean;
  /** `amp;utm_source`, which a broken `&amp;` leaves, is `utm_source`. */
  readsBrokenAmpersands?: boolean;
  /** `a[]=1&a[]=1` is a list of two. */
  keepsListItems?: boolean;
  /** `n.a.` is no host. */
  refusesInitials?: boolean;
  /** Behind a wrapper that only keys leave, a target with a raw `?` owns the parameters that follow it. */
  readsRawTargets?: boolean;
}

/** A regular expression's source and flags. Only editions hold these, each under a name. */
export type Shape = readonly [source: string, flags?: string];

/** All that an edition knows, as plain JSON. */
export interface EditionData {
  groups: readonly RuleGroup[];
  shapes: Readonly<Record<string, Shape>>;
  mends: Mends;
}
