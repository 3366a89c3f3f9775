import { replaceEscapes } from "../../parse/utf8.ts";
import { matchesAny, type Patterns } from "../shared/patterns.ts";
import { formDecode } from "../shared/text.ts";
import { isOn, type Options } from "./options.ts";

interface Pair {
  /** Decoded, for matching and sorting. */
  key: string;
  name: string;
  /** Null for a name without `=`. */
  value: string | null;
}

const CAMPAIGN_PARAMETERS: Patterns = [/^utm_\w/i];
const PLAIN = /[\w.~\\^`{|}-]/;
const NEEDS_RESPELLING = /[%?+]/;
const STRAY_PERCENT = /%(?![\da-f]{2})/gi;

/** Reserved characters stay as they came, plain or escaped, but for `?`. Bytes that are not UTF-8 are lost. */
function respell(text: string, space: string): string {
  return replaceEscapes(text.replace(STRAY_PERCENT, "%25").replace(/\?/g, "%3F"), (character, escaped) => {
    if (character === null) return "%EF%BF%BD";
    if (character === " ") return space;
    return PLAIN.test(character) ? character : escaped.toUpperCase();
  });
}

function readPair(text: string, isPlain: boolean): Pair {
  const equals = text.indexOf("=");
  const name = equals < 0 ? text : text.slice(0, equals);
  const value = equals < 0 ? null : text.slice(equals + 1);
  if (isPlain || !NEEDS_RESPELLING.test(text)) return { key: name, name, value };
  return {
    key: formDecode(name),
    name: respell(name.replace(/\+/g, "%20"), "%20"),
    value: value && respell(value, "+"),
  };
}

function isKept(key: string, { keepQueryParameters, removeQueryParameters = CAMPAIGN_PARAMETERS }: Options): boolean {
  if (Array.isArray(keepQueryParameters)) return matchesAny(key, keepQueryParameters);
  return Array.isArray(removeQueryParameters)
    ? !matchesAny(key, removeQueryParameters)
    : removeQueryParameters !== true;
}

function byKey(a: Pair, b: Pair): number {
  return a.key < b.key ? -1 : a.key > b.key ? 1 : 0;
}

export function normalizeQuery(query: string, options: Options): string | null {
  const isPlain = !NEEDS_RESPELLING.test(query);
  const pairs: Pair[] = [];
  // A name that is once written without `=` loses it wherever its value is empty.
  let bareKeys: Set<string> | undefined;
  for (const text of query.split("&")) {
    const pair = text && readPair(text, isPlain);
    if (!pair || !isKept(pair.key, options)) continue;
    pairs.push(pair);
    if (pair.value === null) bareKeys = (bareKeys ?? new Set<string>()).add(pair.key);
  }
  if (pairs.length > 1 && isOn(options.sortQueryParameters)) pairs.sort(byKey);

  const style = options.emptyQueryValue;
  let result: string | null = null;
  for (const { key, name, value } of pairs) {
    const isBare = !value && name !== "" && style !== "always" && (style === "never" || bareKeys?.has(key));
    const text = isBare ? name : `${name}=${value ?? ""}`;
    result = result === null ? text : `${result}&${text}`;
  }
  return result;
}
