// Checks the option `rules`. No message quotes a pattern, which may be a whole link with a password.
import { parseHostWith } from "../parse/host.ts";
import { cut } from "../parse/parser.ts";
import { C0_CONTROL_SET, PATH_SET, percentEncode, SPECIAL_QUERY_SET } from "../parse/percent.ts";
import { USER_SHAPES } from "../rules/conditions.ts";
import { splitTemplate } from "../rules/destination.ts";
import { withoutTrailingDot, withoutWww } from "../rules/hosts.ts";
import type { Rule, Tests } from "../rules/language.ts";
import { placeholdersOf, splitPattern } from "../rules/path-pattern.ts";
import type { Idna } from "../unicode/uts46.ts";
import {
  entriesOf,
  PARAMETER_READERS,
  type Reader,
  readFields,
  readList,
  readText,
  readTexts,
  refuse,
} from "./option-readers.ts";

const MAX_RULES = 10_000;
/** A pattern is tried at each place in a path, so its length bounds the time for a link. */
const MAX_PATTERN_LENGTH = 1000;
const ACTIONS = ["to", "unwrap", "dropParams", "keepParams", "onlyParams", "fragment"];

/** Splits `HOST/PATH`. The path comes back as the parser would write it, and empty if there is none. */
function readAddress(text: string, name: string): [host: string, path: string] {
  if (text.length > MAX_PATTERN_LENGTH) refuse(name, "has more than 1,000 characters");
  if (/^(?:[a-z]+:)?\/\//i.test(text)) refuse(name, "must have no scheme, as in example.com/page");
  if (/[?#]/.test(text)) refuse(name, 'must have no query and no fragment; "where" can test a parameter');
  const [host, path] = cut(text, "/");
  return [host, path === null ? "" : percentEncode(`/${path}`, PATH_SET)];
}

function readHost(text: string, name: string, idna: Idna): string {
  const host = withoutTrailingDot(parseHostWith(idna, text) ?? "");
  if (/^(?:\[.*|[\w-]+(?:\.[\w-]+)*)$/.test(host)) return host;
  return refuse(name, /:\d+$/.test(text) ? "must have no port" : "must start with a plain host, such as example.com");
}

function placeholdersIn(match: string): string[] {
  return placeholdersOf(splitPattern(`/${cut(match, "/")[1] ?? ""}`));
}

function readPattern(text: string, name: string, idna: Idna): string {
  const [host, path] = readAddress(text, name);
  const placeholders = placeholdersIn(path);
  if (new Set(placeholders).size < placeholders.length) refuse(name, "has one :name twice");
  if (/\/:\w+[^\w/]/.test(path)) refuse(name, "has a :name that is not a whole segment; * matches part of one");
  if (host === "*") return host + path;
  return (
    (host.startsWith("*.") ? `*.${readHost(host.slice(2), name, idna)}` : withoutWww(readHost(host, name, idna))) + path
  );
}

const readMatch: Reader = (value, name, idna) => {
  if (typeof value === "string") return readPattern(value, name, idna);
  if (!Array.isArray(value) || value.length === 0) refuse(name, "must be HOST or HOST/PATH, or a list of them");
  const patterns = readTexts(value, name).map((text, at) => readPattern(text, `${name}[${at}]`, idna));
  return patterns.length > 1 ? patterns : patterns[0];
};

const readTo: Reader = (value, name, idna) => {
  const [host, path] = readAddress(readText(value, name), name);
  if (/^:|\*|\.:/.test(host)) refuse(name, "must have a fixed host, for a matched path never becomes one");
  return (host || !path ? readHost(host, name, idna) : "") + path;
};

const readUnwrap: Reader = (value, name) =>
  typeof value === "string" && /^[^&=]+$/.test(value)
    ? percentEncode(value, SPECIAL_QUERY_SET)
    : refuse(name, "must be the name of a parameter");

const readTests: Reader = (value, name) => {
  const tests = entriesOf(value, name).map(([subject, test]) => {
    const place = `${name}.${subject}`;
    if (!/^(?:[:?].+|\*\d*)$/.test(subject)) refuse(place, "is unknown. A test is on :name, * or ?parameter");
    if (typeof test !== "string")
      return [subject, readList(test, place).map((it) => percentEncode(it, C0_CONTROL_SET))];
    return Object.keys(USER_SHAPES).includes(test)
      ? [subject, test]
      : refuse(place, 'must be "digits", "slug-id" or a list of strings');
  });
  return Object.fromEntries(tests);
};

const RULE_READERS: Record<string, Reader> = {
  match: readMatch,
  where: readTests,
  unless: readTests,
  to: readTo,
  unwrap: readUnwrap,
  note: readText,
};

/** Refuses a placeholder that `match` does not bind. */
function checkPlaceholders({ match, to = "", where, unless }: Rule, name: string): void {
  const given = Object.values(where ?? {}).includes("slug-id") ? [":id"] : [];
  const bound = [match].flat().map((entry) => placeholdersIn(entry).concat(given));
  const pieces = splitTemplate(`/${cut(to, "/")[1] ?? ""}`);
  pieces.forEach((piece, at) => {
    if (at % 2 === 0 || bound.every((names) => names.includes(piece))) return;
    // Within a segment, a colon may be plain text.
    if (piece[0] === "*" || pieces[at - 1]?.endsWith("/") || bound.flat().includes(piece)) {
      refuse(`${name}.to`, `uses ${piece[0] === "*" ? "a *" : piece}, which "match" does not have`);
    }
  });
  const checkTests = (tests: Tests | undefined, field: string): void => {
    const stray = Object.keys(tests ?? {}).find((subject) => subject[0] !== "?" && !bound.flat().includes(subject));
    if (stray) refuse(`${name}.${field}`, `tests ${stray}, which "match" does not have`);
  };
  checkTests(where, "where");
  checkTests(unless, "unless");
}

export const readRules: Reader = (value, name, idna) => {
  if (!Array.isArray(value)) refuse(name, "must be a list of rules");
  if (value.length > MAX_RULES) refuse(name, "has more than 10,000 rules");
  const readers = { ...RULE_READERS, ...PARAMETER_READERS };
  return Array.from(value, (given, at) => {
    const place = `${name}[${at}]`;
    const fields = readFields(given, place, readers, idna);
    if (!fields.match) refuse(place, 'needs a "match"');
    if (!ACTIONS.some((action) => action in fields)) refuse(place, `needs an action: ${ACTIONS.join(", ")}`);
    checkPlaceholders(fields as unknown as Rule, place);
    return fields;
  });
};
