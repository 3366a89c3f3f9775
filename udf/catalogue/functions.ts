// Every SQL function, once. Snowflake, BigQuery, dbt, DuckDB and the table in the docs all follow from this list.
// A function comes after those that it calls. Names and results are public: once released, they only grow.

import { compile } from "../../src/compile.ts";
import type { ResolvedConfig } from "../../src/config.ts";
import { asColumns } from "../../src/detail-fields.ts";
import { details } from "../../src/details.ts";
import { rootOfParsedHost } from "../../src/domain/root-domain.ts";
import { editionData } from "../../src/editions.ts";
import { orNull } from "../../src/errors.ts";
import { fingerprint } from "../../src/fingerprint.ts";
import { CASING_TABLES, LOWER_CASE } from "../../src/generated/own-unicode.ts";
import { SHORTENERS } from "../../src/generated/shorteners.ts";
import { sha256Hex } from "../../src/hash/sha256.ts";
import { overConfig } from "../../src/layering.ts";
import { resolveOptions } from "../../src/normalize/options.ts";
import type { Plan } from "../../src/normalize/plan.ts";
import type { Settings } from "../../src/normalize/settings.ts";
import { RUNTIME_IDNA } from "../../src/unicode/runtime.ts";
import { NEWEST_EDITION, VERSION } from "../../src/version.ts";
import { errorBy, hostBy, paramBy, resultBy } from "../bodies/answers.ts";
import { isShortenedBy, isSsrfTargetBy } from "../bodies/entries/checks.ts";
import { humanizeBy, type ReadingData } from "../bodies/entries/humanize.ts";
import { parseOptions } from "../bodies/entries/options.ts";
import { tk } from "../bodies/entries/tk.ts";
import { oncePerText } from "../bodies/once-per-text.ts";
import { sqlBody } from "../pack/packer.ts";
import { script } from "../pack/program.ts";
import { call } from "../sql/expression.ts";
import type { Routine } from "../sql/routine.ts";
import {
  DETAIL_FIELDS,
  detailsBody,
  ERROR_CODES,
  engineBody,
  rootDomainBody,
  UNICODE,
  withOptionsBody,
} from "./packing.ts";
import type { Implementation, SqlFunction } from "./sql-function.ts";

/** A function that runs the engine once: its entry in udf/bodies/, what that answers, and the settings that it runs on. */
function onEngine(
  entry: Parameters<typeof engineBody>[2],
  answerBy: (plan: Plan) => Implementation,
  settingsOf: (config: ResolvedConfig) => Settings,
): Pick<SqlFunction, "local" | "pack"> {
  return {
    local: (config) => answerBy(compile(settingsOf(config))),
    pack: ({ packer, signature, config }) => engineBody(packer, signature, entry, settingsOf(config)),
  };
}

/** Applies `next` to each result but NULL. */
function andThen<Result>(
  first: (link: unknown) => Result | null,
  next: (result: Result) => string | object,
): Implementation {
  return (link) => {
    const result = first(link);
    return result === null ? null : next(result);
  };
}

/** The key's defaults, but reading links as the config says. */
const keyDefaults = ({ key: { base, defaultScheme, edition } }: ResolvedConfig): Settings =>
  resolveOptions({ base, defaultScheme, edition }, "key");

const linkReading = ({ link: { base, defaultScheme, edition } }: ResolvedConfig): ReadingData => [
  { base, defaultScheme },
  { refusesInitials: editionData(edition).mends.refusesInitials },
];

/** The result of `samelink_version()`. Users parse it, so members may be added but never changed. */
const versionJson = ({ key, link }: ResolvedConfig): string =>
  JSON.stringify({
    version: VERSION,
    edition: key.edition,
    fingerprints: { key: fingerprint(key), link: fingerprint(link) },
  });

export const VERSION_FUNCTION: SqlFunction = {
  name: "samelink_version",
  parameters: [],
  returns: "text",
  summary: "The version, the edition and the fingerprints of the key and the link, as JSON.",
  followsKey: "wholly",
  local: (config) => {
    const json = versionJson(config);
    return () => json;
  },
  pack: ({ packer, config }) => sqlBody([packer.dialect.text(versionJson(config))]),
};

export const CATALOGUE: SqlFunction[] = [
  {
    name: "normalize_url",
    parameters: ["link"],
    returns: "text",
    summary: "The key of a link, to join, group and deduplicate on.",
    followsKey: "but for privateDomains",
    ...onEngine("normalize", resultBy, ({ key }) => key),
  },
  {
    name: "clean_url",
    parameters: ["link"],
    returns: "text",
    summary: "The link without its trackers and wrappers, to open or share.",
    ...onEngine("normalize", resultBy, ({ link }) => link),
  },
  {
    name: "normalize_url_with",
    parameters: ["link", "options_json"],
    returns: "text",
    summary: "The key, with options laid over the config. Bad options fail the query.",
    followsKey: "but for privateDomains",
    local: (config) => {
      const normalizerFor = oncePerText((json) =>
        resultBy(compile(resolveOptions(overConfig(config, parseOptions(json)), "key"))),
      );
      return (link, json) => normalizerFor(json)(link);
    },
    pack: ({ packer, config }) => withOptionsBody(packer, config),
  },
  {
    name: "url_details",
    parameters: ["link"],
    returns: DETAIL_FIELDS,
    summary: "The key with its parts and their hashes.",
    followsKey: "wholly",
    local: ({ key }) => {
      const plan = compile(key);
      return andThen((link) => orNull(details(link, plan)), asColumns);
    },
    pack: ({ packer, config }) => detailsBody(packer, config.key),
  },
  {
    name: "url_hash",
    parameters: ["link"],
    returns: "text",
    summary: "The SHA-256 of the key, in lower-case hex.",
    followsKey: "but for privateDomains",
    calls: ["normalize_url"],
    local: ({ key }) => andThen(resultBy(compile(key)), sha256Hex),
    pack: ({ packer, callees }) => sqlBody(packer.dialect.sha256(call(callees[0] as Routine, "link"))),
  },
  {
    name: "url_host",
    parameters: ["link"],
    returns: "text",
    summary: "The key's host.",
    followsKey: "but for privateDomains",
    ...onEngine("host", hostBy, ({ key }) => key),
  },
  {
    name: "url_root_domain",
    parameters: ["link"],
    returns: "text",
    summary: "The root domain of the key's host by the Public Suffix List, or the host if it has none.",
    followsKey: "wholly",
    local: ({ key }) => andThen(hostBy(compile(key)), (host) => rootOfParsedHost(host, key.privateDomains) ?? host),
    pack: ({ packer, config }) => rootDomainBody(packer, config.key),
  },
  {
    name: "url_param",
    parameters: ["link", "name"],
    returns: "text",
    summary: "The first value of a parameter, decoded, after unwrapping. Trackers can be read too.",
    ...onEngine("param", paramBy, keyDefaults),
  },
  {
    name: "url_error",
    parameters: ["link"],
    returns: "text",
    summary: "The error code of a link that has no key, or NULL for a good link.",
    followsKey: "but for privateDomains",
    ...onEngine(
      "error",
      (plan) => errorBy(plan, ERROR_CODES),
      ({ key }) => key,
    ),
  },
  {
    name: "humanize_url",
    parameters: ["link"],
    returns: "text",
    summary: "The link with its host and path in Unicode, for display.",
    local: (config) => humanizeBy(RUNTIME_IDNA, linkReading(config)),
    pack: ({ packer, signature, config }) => {
      const reading = linkReading(config);
      return packer.body(signature, script("humanize", [UNICODE, reading]), () => script("quickHumanize", reading));
    },
  },
  {
    name: "normalize_url_tk",
    parameters: ["link"],
    returns: [
      "normalized_url",
      "parent_normalized_url",
      "root_normalized_url",
      "query_string",
      "path",
      "normalized_url_hash",
      "parent_normalized_url_hash",
      "root_normalized_url_hash",
    ],
    summary: "The record that tk-normalizer 1.1.0 gives, with the same hashes. The config does not apply.",
    // By the same tables as in a warehouse, since an older Node would lower-case fewer letters.
    local: () => tk([CASING_TABLES, LOWER_CASE]),
    pack: ({ packer, signature }) => packer.body(signature, script("tk", [CASING_TABLES, LOWER_CASE])),
  },
  {
    name: "is_shortened_url",
    parameters: ["link"],
    returns: "boolean",
    summary: "Whether the link is on a known shortening service.",
    kind: "extra",
    local: () => isShortenedBy(RUNTIME_IDNA, SHORTENERS[NEWEST_EDITION]),
    pack: ({ packer, signature }) => {
      const hosts = SHORTENERS[NEWEST_EDITION];
      return packer.body(signature, script("isShortened", [UNICODE, hosts]), () => script("quickIsShortened", hosts));
    },
  },
  {
    name: "is_potential_ssrf_target",
    parameters: ["link"],
    returns: "boolean",
    summary: "Whether the link names a loopback, private or other host that is not public.",
    kind: "extra",
    local: () => isSsrfTargetBy(RUNTIME_IDNA),
    pack: ({ packer, signature }) =>
      packer.body(signature, script("isSsrfTarget", [UNICODE]), () => script("quickIsSsrfTarget", undefined)),
  },
  // Last, so that a deploy which stops half way still reports the old version.
  VERSION_FUNCTION,
];
