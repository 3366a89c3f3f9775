// The tests of `where` and `unless`. They are plain data that one function reads, which is quicker than a closure each.
import { cut } from "../parse/parser.ts";
import { DECODED, respell, SAFE } from "../parse/spelling.ts";
import type { Url } from "../parse/url.ts";
import type { Shape, Test } from "./language.ts";
import { hasName, listedName, splitPairs } from "./names.ts";
import { type Captures, capture, type Slots, slotOf } from "./path-pattern.ts";
import { fitsAny } from "./wildcards.ts";

export type ShapeCompiler = (name: string) => RegExp;

export interface Condition {
  /** True under `where`, and false under `unless`. */
  isNeeded: boolean;
  /** It tests a part of the link, or a parameter, or else the placeholder in a slot. */
  part: ((url: Url) => string | null) | undefined;
  parameter: string | undefined;
  slot: number;
  /** The test is a shape, whose groups go into the slots at `places`, or else texts that are cut at their wildcards. */
  shape: RegExp | undefined;
  places: number[];
  texts: string[][];
}

export const USER_SHAPES: Record<string, Shape> = {
  digits: ["^\\d+$"],
  // A shorter number is often part of the words, and a date is many pages'. A letter may say what the number is of.
  "slug-id": ["^..+?[-_.](?<id>(?:[a-z]-?)?(?!20\\d\\d[01]\\d[0-3]\\d\\b)\\d{5,})(?:\\.html?)?$"],
};

export function shapeCompiler(shapes: Readonly<Record<string, Shape>>): ShapeCompiler {
  const compiled = new Map<string, RegExp>();
  return (name) => {
    if (!compiled.has(name)) compiled.set(name, new RegExp(...((shapes[name] ?? USER_SHAPES[name]) as Shape)));
    return compiled.get(name) as RegExp;
  };
}

/** The parts of a link that an edition may test, beside placeholders and parameters. */
export const LINK_PARTS = /* @__PURE__ */ new Map<string, (url: Url) => string | null>([
  ["host", (url) => url.host],
  ["path", (url) => url.path],
  ["query", ({ query }) => (query?.includes("%") ? respell(query, SAFE) : query)],
  ["rawQuery", (url) => url.query],
  ["pathAndQuery", ({ path, query }) => `${path}?${query ?? ""}`],
  ["fragment", (url) => url.fragment],
]);

/** Numbered groups match much faster than named ones. An edition's shapes have no other groups that capture. */
function withNumberedGroups({ source, flags }: RegExp, slots: Slots, places: number[]): RegExp {
  const numbered = source.replace(/\(\?<(\w+)>/g, (_, name: string) => {
    places.push(slotOf(slots, `:${name}`));
    return "(";
  });
  return new RegExp(numbered, flags);
}

/** A shape's named groups become placeholders, and are added to `slots`. */
export function compileCondition(
  [subject, test]: [string, Test],
  isNeeded: boolean,
  slots: Slots,
  shapeNamed: ShapeCompiler,
): Condition {
  const part = LINK_PARTS.get(subject);
  const parameter = subject[0] === "?" ? listedName(subject.slice(1)) : undefined;
  const places: number[] = [];
  const isShape = typeof test === "string";
  return {
    isNeeded,
    part,
    parameter,
    slot: part || parameter !== undefined ? -1 : slotOf(slots, subject),
    shape: isShape ? withNumberedGroups(shapeNamed(test), slots, places) : undefined,
    places,
    texts: isShape ? [] : test.map((text) => text.split("*")),
  };
}

/** A parameter's value as `where` and `unless` compare it: decoded, so that a test gives the same on each spelling. */
export function testedValue(value: string): string {
  return /[%+]/.test(value) ? respell(value.replace(/\+/g, " "), DECODED) : value;
}

function fits({ shape, places, texts }: Condition, text: string, captures: Captures): boolean {
  return shape ? capture(shape, text, places, captures) : fitsAny(text, texts);
}

/** Whether the parameter is there, and each of its values fits. */
function valuesFit(condition: Condition, query: string, captures: Captures): boolean {
  let isThere = false;
  for (const pair of splitPairs(query)) {
    if (!hasName(pair, condition.parameter as string)) continue;
    if (!fits(condition, testedValue(cut(pair, "=")[1] ?? ""), captures)) return false;
    isThere = true;
  }
  return isThere;
}

/** Whether the condition lets its rule apply. */
export function isMet(condition: Condition, url: Url, captures: Captures): boolean {
  const { isNeeded, part, slot } = condition;
  if (part) return fits(condition, part(url) ?? "", captures) === isNeeded;
  if (slot < 0) return (url.query !== null && valuesFit(condition, url.query, captures)) === isNeeded;
  // A test says nothing of a placeholder that the matching path does not have.
  return captures[slot] === undefined || fits(condition, captures[slot] ?? "", captures) === isNeeded;
}
