// Keys that differ in a parameter.

import { testedValue } from "../../../src/rules/conditions.ts";
import { escapeForRegExp } from "../../../src/rules/path-pattern.ts";
import type { Objection } from "../findings.ts";
import { groupBy } from "../group-by.ts";
import { differingNames, FRAGMENT, isLiteral, type KeyShape, paramsOf, shapeOf } from "../key-shape.ts";
import { countSupport, type Draft, type Edit, type Sighting, valuesIn } from "./edit.ts";
import { scopesOf } from "./scopes.ts";
import { CHOOSING, isPaging } from "./words.ts";

/** What a parameter is set to when it asks for nothing special, as in `page=1`. */
const DEFAULT_VALUE = /^[01]?$/;
/** When a parameter matters, at most this many of its values are tried as ones that do not. */
const MAX_SINGLE_VALUES = 20;

/** A link with more differences is no spelling that a few rules explain. */
const MAX_DIFFERENCES = 20;

const nameIn = (sightings: readonly Sighting[]): string => sightings[0]?.edit.id.slice(1) ?? "";

/** The value as a rule's `where` compares it, or undefined if no test can say it. */
function testFor(value: string): string | undefined {
  return /[*&]/.test(value) ? undefined : testedValue(value);
}

/** One value shows only that this value is idle: `lang=en` may be the default, and `lang=de` another page. */
const provesIdle = (values: readonly string[]): boolean =>
  values.length > 1 && !values.every((value) => DEFAULT_VALUE.test(value));

/** `/item.php?id=7` has nothing else to name its page, unlike `/p/7?q=tea` and `/show?id=7&q=tea`. */
function isAllThatNames(name: string, { example, others }: Sighting): boolean {
  const { path, rest } = shapeOf(example[1]);
  const staying = [...paramsOf(rest).keys()].filter(
    (it) => it !== name && !others.flat().some(({ id }) => id === `?${it}`),
  );
  return staying.length === 0 && !/\d|[_-][^/]*[_-]/.test(path);
}

/** A template often gives all its pages one title, or leaves the query out of their canonical link. */
function objectionTo(sightings: readonly Sighting[], only: string[] | undefined): Objection | undefined {
  const [name, values] = [nameIn(sightings), only ?? valuesIn(sightings)];
  if (values.every((value) => DEFAULT_VALUE.test(value))) return undefined;
  if (isPaging(name, values)) return "paging";
  const isChoosing = !only && CHOOSING.test(name);
  const alone = isChoosing ? sightings.filter((sighting) => isAllThatNames(name, sighting)) : [];
  return alone.length * 2 > sightings.length ? "names_page" : undefined;
}

function* draftsFor(sightings: readonly Sighting[], values?: string[]): Generator<Draft> {
  const name = nameIn(sightings);
  const host = sightings[0]?.edit.host ?? "";
  const sieve = new RegExp(/^[\w.-]+$/.test(name) ? `[?&#]${escapeForRegExp(name)}` : "[?#]", "i");
  for (const { match, items } of scopesOf(host, sightings, ({ edit }) => edit.path, !values)) {
    if (!values && !provesIdle(valuesIn(items))) continue;
    const rule = { match, ...(values && { where: { [`?${name}`]: values } }), dropParams: [name] };
    yield { rule, host, sightings: items, sieve, objection: objectionTo(items, values) };
  }
}

function* draft(sightings: readonly Sighting[]): Generator<Draft> {
  const values = valuesIn(sightings);
  if (!provesIdle(values)) {
    const tests = values.sort().flatMap((value) => testFor(value) ?? []);
    if (tests.length === values.length) yield* draftsFor(sightings, tests);
    return;
  }
  yield* draftsFor(sightings);

  // Against a link without the parameter, a value shows that it is the default.
  const alone = sightings.filter(({ edit }) => edit.values.length === 1);
  const commonest = [...groupBy(alone, ({ edit }) => testFor(edit.values[0] as string))]
    .sort(([, a], [, b]) => countSupport(b) - countSupport(a))
    .slice(0, MAX_SINGLE_VALUES);
  for (const [test, own] of commonest) if (test !== undefined) yield* draftsFor(own, [test]);
}

/** An edit for each parameter that differs, or undefined if no rule can name one. They apply where `to` is. */
export function paramEdits(from: KeyShape, to: KeyShape): Edit[] | undefined {
  if (from.rest === to.rest) return [];
  const [own, other] = [paramsOf(from.rest), paramsOf(to.rest)];
  // A fragment that a key has kept may be a route, so no rule drops it.
  const names = differingNames(own, other).filter((name) => name !== FRAGMENT);
  if (names.length > MAX_DIFFERENCES || !names.every(isLiteral)) return undefined;
  return names.map((name) => ({
    id: `?${name}`,
    host: to.host,
    path: to.path,
    values: [own.get(name), other.get(name)].filter((value) => value !== undefined),
    draft,
  }));
}
