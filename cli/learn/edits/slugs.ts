// Paths that name their page by an id, and differ in the words beside it.

import { shapeCompiler } from "../../../src/rules/conditions.ts";
import type { Rule, Test, Tests } from "../../../src/rules/language.ts";
import { escapeForRegExp } from "../../../src/rules/path-pattern.ts";
import { anyOf } from "../../../src/rules/wildcards.ts";
import { isLiteral } from "../key-shape.ts";
import { countSupport, type Draft, type Edit, type Sighting, valuesIn } from "./edit.ts";
import { isMark } from "./marks.ts";
import { isNumber, joinPath, type PathDifference } from "./segments.ts";

const SLUG = ":slug";
const NAME = ":name";
const YEAR = /^(?:19|20)\d\d$/;
/** The nearest that a rule's tests come to an id that is no number. */
const WITH_DIGIT = Array.from("0123456789", (digit) => `*${digit}*`);
/** Up to this many words before an id are the site's own sections, and a rule names each. */
const MAX_LISTED = 20;
const DATE = /^(?:19|20)\d\d-?[01]\d-?[0-3]\d$/;

/** A date is no id: many pages have the same. */
function isDate(segments: readonly string[], at: number): boolean {
  const isSmall = (place: number): boolean => /^\d\d?$/.test(segments[place] ?? "");
  const isYear = (place: number): boolean => YEAR.test(segments[place] ?? "");
  const isMonthOrDay = isSmall(at) && (isYear(at - 1) || (isSmall(at - 1) && isYear(at - 2)));
  return DATE.test(segments[at] as string) || isYear(at) || isMonthOrDay;
}

/** Unlike `v2`, `mp3` and `top-10-kettles`. */
const isId = (segment: string): boolean =>
  isNumber(segment) ||
  (/\d.*\d/.test(segment) && !/(?:^|-)[a-z]{3,}-.*-/.test(segment)) ||
  /^(?=.*\d)\w{6,}$/.test(segment);

/** The segments as a pattern, with the tests on its placeholders. Undefined if they name no page by themselves. */
function patternOf(segments: readonly string[]): { parts: string[]; where: Tests } | undefined {
  const where: Record<string, Test> = {};
  let ids = 0;
  const parts = segments.map((segment, at) => {
    if (isDate(segments, at)) return `:date${at}`;
    if (!isId(segment)) return at > 0 && at === segments.length - 1 && /-/.test(segment) ? NAME : segment;
    const name = ++ids > 1 ? `:id${ids}` : ":id";
    where[name] = isNumber(segment) ? "digits" : WITH_DIGIT;
    return name;
  });
  return ids > 0 ? { parts, where } : undefined;
}

/** A word that stands beside several ids, such as `reviews`, is a part of the site and no slug. */
const looksLikeSlugs = (sightings: readonly Sighting[]): boolean =>
  valuesIn(sightings).length >= Math.max(2, countSupport(sightings) / 2);

/** The tests on the slug that are worth a trial, widest first. None is wider than most sightings call for. */
function slugTests(match: string, sightings: readonly Sighting[]): (readonly string[] | undefined)[] {
  const values = valuesIn(sightings);
  const [slug, id] = [match.indexOf(SLUG), match.indexOf(":id")];
  const isAfterId = id >= 0 && slug > id;
  // Before the id it may be a category, which many pages share.
  if (isAfterId ? !looksLikeSlugs(sightings) : values.length < 2) return [];
  // In `/:slug/p/:id` a fixed word says what the id is of. In `/:slug/:id`, the slug may be that word.
  const isLabelled = !isAfterId && !match.includes(`${SLUG}/:`);
  if (isLabelled) return [undefined, ["*-*"]];
  // A word or two beside an id are as likely a page of their own, such as `price-history`.
  if (values.every((value) => /-.*-/.test(value))) return [["*-*-*"]];
  if (values.filter((value) => value.includes("-")).length * 2 > values.length) return [["*-*"], ["*-*-*"]];
  const areSections = !isAfterId && values.length <= MAX_LISTED && values.every(isLiteral);
  return areSections ? [values.sort()] : [undefined, ["*-*"]];
}

function slugEdit(place: Pick<Edit, "host" | "path" | "values">, match: string, to: string, where: Tests): Edit {
  const { host, path, values } = place;
  const draft = (sightings: readonly Sighting[]): Draft[] =>
    slugTests(match, sightings).map((texts) => {
      const tests = { ...where, ...(texts && { [SLUG]: texts }) };
      const rule: Rule = { match: host + match, where: tests, unless: { [SLUG]: "digits" }, to };
      if (Object.keys(tests).length === 0) delete rule.where;
      if (texts) delete rule.unless;
      const fits = anyOf(texts ?? ["*"]);
      return { rule, host, sightings: sightings.filter(({ edit }) => edit.values.every(fits)), sieve: sieveFor(match) };
    });
  return { host, path, values, id: `${match} ${to} ${Object.values(where).map((test) => test === "digits")}`, draft };
}

function sieveFor(match: string): RegExp {
  const parts = match.split("/").map((part) => (/^:|\*/.test(part) ? "[^/?#]+" : escapeForRegExp(part)));
  return new RegExp(`^(?:https?://)?[^/]*${parts.join("/")}/?(?:[?#]|$)`);
}

/** `/t/blue-kettle/12` beside `/t/kettle/12` or `/t/12`; `/collections/sale/products/kettle` beside `/products/kettle`. */
function segmentSlug(host: string, path: string, { before, from, to, after }: PathDifference): Edit | undefined {
  const values = [from.at(-1) as string, ...to];
  const label = from.slice(0, -1);
  if (from.length + to.length > 2 || from.length === 0 || values.some(isNumber)) return undefined;
  const rest = [...before, ...after];
  // Without an id, a fixed word such as `products` must say that the last segment names the page.
  const isNamed = after.length > 1 && label.length > 0;
  const pattern = patternOf(rest) ?? (isNamed ? { parts: [...rest.slice(0, -1), NAME], where: {} } : undefined);
  const fixed = [...label, ...rest.filter((segment, at) => pattern?.parts[at] === segment)];
  if (!pattern || !fixed.every(isLiteral) || label.some(isId)) return undefined;
  const match = pattern.parts.toSpliced(before.length, 0, ...label, SLUG);
  return slugEdit({ host, path, values }, joinPath(match), joinPath(pattern.parts), pattern.where);
}

/** `/t/12-blue-kettle` beside `/t/12-kettle` or `/t/12`. */
function trailingSlug(host: string, path: string, { before, from, to, after }: PathDifference): Edit | undefined {
  if (from.length !== 1 || to.length !== 1 || after.length > 0) return undefined;
  const [, id, separator, slug = ""] = /^(\d+)([-_])(\D.*)$/.exec(from[0] as string) ?? [];
  const other = to[0] as string;
  if (!id || YEAR.test(id) || !(other === id || other.startsWith(id + separator))) return undefined;
  if (!before.every((segment) => isLiteral(segment) && !isId(segment))) return undefined;
  const start = joinPath([...before, "*"]);
  const rule: Rule = {
    match: `${host}${start}${separator}*`,
    where: { "*": "digits" },
    // A date or a range starts with digits too, and what follows a slash is another page.
    unless: { "*2": ["*/*", ...Array.from("0123456789", (digit) => `${digit}*`)] },
    to: start,
  };
  // A blog's `10-best-kettles` stands among slugs without a number.
  const usual = /\/\d+(?:[-_][^/?#]*)?\/?(?:[?#]|$)/;
  const draft = (sightings: readonly Sighting[]): Draft[] =>
    looksLikeSlugs(sightings) ? [{ rule, host, sightings, sieve: sieveFor(start), usual }] : [];
  return { id: `${start}${separator}*`, host, path, values: [slug, other.slice(id.length + 1)].filter(Boolean), draft };
}

const SLUG_AND_ID = shapeCompiler({})("slug-id");

/** `/news/blue-kettle-81532` beside `/news/kettle-81532` or `/news/81532`. */
function leadingSlug(host: string, path: string, { before, from, to, after }: PathDifference): Edit | undefined {
  if (from.length !== 1 || to.length !== 1 || after.length > 0) return undefined;
  const [own, other] = [from[0] as string, to[0] as string];
  const id = SLUG_AND_ID.exec(own)?.groups?.id;
  if (!id || (SLUG_AND_ID.exec(other)?.groups?.id ?? other) !== id) return undefined;
  const folders = before.map((segment, at) => (at === 0 && isMark(segment) ? segment : `:folder${at + 1}`));
  const match = joinPath([...folders, ":page"]);
  const rule: Rule = { match: host + match, where: { ":page": "slug-id" }, to: joinPath([...folders, ":id"]) };
  const draft = (sightings: readonly Sighting[]): Draft[] =>
    looksLikeSlugs(sightings) ? [{ rule, host, sightings, sieve: sieveFor(match) }] : [];
  const values = [own, other].map((segment) => segment.slice(0, segment.lastIndexOf(id))).filter(Boolean);
  return { id: match, host, path, values, draft };
}

export function slugEditOf(host: string, path: string, difference: PathDifference): Edit | undefined {
  return (
    trailingSlug(host, path, difference) ?? leadingSlug(host, path, difference) ?? segmentSlug(host, path, difference)
  );
}
