// Finds what would make a rule fail silently, from the text of the rule files alone.

import { DECODERS } from "../../src/normalize/encodings.ts";
import { LINK_PARTS, USER_SHAPES } from "../../src/rules/conditions.ts";
import { splitTemplate } from "../../src/rules/destination.ts";
import type { Mends } from "../../src/rules/language.ts";
import { pathStarts } from "../../src/rules/move-index.ts";
import { placeholdersOf, splitPattern } from "../../src/rules/path-pattern.ts";
import { anyOf } from "../../src/rules/wildcards.ts";
import { type EditionFolder, filesInForce, type RuleFile, type WrittenRule, type WrittenShape } from "./files.ts";
import { addressesOf, shapeOf } from "./pack.ts";

type Shapes = Record<string, WrittenShape>;

const HOST = /^(?:\*|(?:\*?\.)?(?!www\.)[a-z\d_-]+(?:\.[a-z\d_-]+)+)$/;
/** What the engine compares a path with: the characters that every preset writes plain, and escapes in upper case. */
const PATH = /^(?:[\w!$&'()*+,./:;=@~-]|%[\dA-F]{2})*$/;
/** The shapes that the engine itself asks for. */
const ENGINE_SHAPES = ["position-mark", "carries-more"];
const KNOWN_MENDS: Required<Mends> = {
  followsForms: true,
  judgesAgain: true,
  readsBrokenAmpersands: true,
  keepsListItems: true,
  refusesInitials: true,
  readsRawTargets: true,
};

function testsOf({ where, unless }: WrittenRule): [subject: string, test: string | readonly string[]][] {
  return [...Object.entries(where ?? {}), ...Object.entries(unless ?? {})];
}

function* addressMistakes(rule: WrittenRule, file: RuleFile): Generator<string> {
  const addresses = addressesOf(rule, file);
  for (const { host, path = "" } of addresses) {
    if (!HOST.test(host))
      yield `has the host "${host}". Write it in lower-case ASCII, without www., a scheme or a port`;
    if (!PATH.test(path)) yield `has the path "${path}", which no link is spelt as. Escape its odd characters`;
    if (/\/:\w+[^\w/]/.test(path)) yield `has a :name that is not a whole segment in "${path}"`;
  }
  if (!addresses.some(({ host }) => host === "*")) return;
  if (rule.unwrap || rule.hashbang || rule.whole) yield "is for every host, so it cannot unwrap or name a whole page";
  if (/[^a-z]/.test(rule.needs ?? "")) yield 'is for every host, so what it "needs" must be lower-case letters';
  if (rule.to && !rule.needs && !pathStarts([{ paths: addresses.map(({ path = "" }) => path) }])) {
    yield 'moves links on every host, so it must say what text it "needs", or its paths must start with plain text';
  }
}

function* placeholderMistakes(rule: WrittenRule, file: RuleFile, shapes: Shapes): Generator<string> {
  const fromShapes = Object.values(rule.where ?? {}).flatMap((test) => {
    const shape = typeof test === "string" ? shapes[test] : undefined;
    return [...(shape ? shapeOf(shape)[0] : "").matchAll(/\(\?<(\w+)>/g)].map(([, name]) => `:${name}`);
  });
  const bound = addressesOf(rule, file).map(({ path = "" }) => [...placeholdersOf(splitPattern(path)), ...fromShapes]);
  for (const name of new Set([...placeholdersOf(splitTemplate(rule.to ?? "")), ...(rule.lowerCase ?? [])])) {
    if (!bound.every((names) => names.includes(name))) yield `uses ${name}, which one of its patterns does not bind`;
  }
  for (const [subject, test] of testsOf(rule)) {
    const isKnown = subject[0] === "?" || LINK_PARTS.has(subject) || bound.flat().includes(subject);
    if (!isKnown) yield `tests "${subject}", which is no placeholder of its own, no ?parameter and no part of a link`;
    if (typeof test === "string" && !Object.hasOwn({ ...shapes, ...USER_SHAPES }, test)) {
      yield `names the shape "${test}", which edition.json does not have. A plain text goes in a list`;
    }
  }
}

function* actionMistakes(rule: WrittenRule): Generator<string> {
  const moves = [rule.to, rule.unwrap, rule.hashbang].filter(Boolean).length;
  const hasOthers = !!(rule.dropParams || rule.keepParams || rule.fragment);
  if (moves === 0 && !hasOthers) yield "has no action";
  if (moves > 1 || (moves === 1 && hasOthers)) yield "moves a link and does something else. Write two rules";
  if (rule.to?.includes("?") && !rule.whole) yield 'has a query in "to", which only a whole rule may have';
  if (rule.shortcut && !/^[^/:]+\/[^:*]*:\w+$/.test(rule.to ?? ""))
    yield 'has a shortcut, so "to" must be a host and a path, and end in its one placeholder';
  if (rule.whole && rule.for !== "key") yield 'is whole, so it must be for "key"';
  if (rule.encoding && !Object.hasOwn(DECODERS, rule.encoding)) yield `has the unknown encoding "${rule.encoding}"`;
  for (const name of [...(rule.dropParams ?? []), ...(rule.keepParams ?? [])]) {
    if (/[^!-~]|[A-Z%&=+]/.test(name)) yield `lists "${name}". Write a name in lower case, decoded, and on its own`;
  }
}

function covers(outer: string, inner: string): boolean {
  if (outer === "*" || outer === inner) return true;
  const domain = outer.replace(/^\*?\./, "");
  return domain !== outer && (inner.endsWith(`.${domain}`) || (outer[0] === "." && inner === domain));
}

/** Whether `wide` applies wherever `rule` does. */
function isWider([wide, wideFile]: [WrittenRule, RuleFile], rule: WrittenRule, file: RuleFile): boolean {
  if (wide === rule || wide.where || wide.unless) return false;
  if ((wide.for && wide.for !== rule.for) || (wide.in && wide.in !== rule.in)) return false;
  const places = addressesOf(wide, wideFile);
  return addressesOf(rule, file).every(({ host, path }) =>
    places.some((place) => covers(place.host, host) && (place.path === undefined || place.path === path)),
  );
}

/** A name that another rule already lists wherever this one applies. */
function* hiddenNames(rule: WrittenRule, file: RuleFile, all: [WrittenRule, RuleFile][]): Generator<string> {
  for (const list of ["dropParams", "keepParams"] as const) {
    const names = rule[list] ?? [];
    const wider = names.length > 0 ? all.filter((other) => other[0][list] && isWider(other, rule, file)) : [];
    for (const name of names) {
      const hider = wider.find(([other]) => anyOf(other[list] ?? [])(name));
      if (hider) yield `lists "${name}", which ${hider[1].path} already covers`;
      else if (anyOf(names.filter((it) => it !== name))(name)) yield `lists "${name}", which its own wildcard covers`;
    }
  }
}

function* editionMistakes({ mends, shapes }: EditionFolder, files: RuleFile[]): Generator<string> {
  for (const mend of Object.keys(mends)) if (!Object.hasOwn(KNOWN_MENDS, mend)) yield `the mend "${mend}" is unknown`;
  const used = files
    .flatMap(({ rules }) => rules.flatMap(testsOf).map(([, test]) => test))
    .concat(
      ENGINE_SHAPES,
      files.flatMap(({ rules }) => rules.flatMap(({ shortcut }) => shortcut ?? [])),
    );
  for (const [name, shape] of Object.entries(shapes)) {
    if (!used.includes(name)) yield `no rule uses the shape "${name}"`;
    try {
      const [source, flags] = shapeOf(shape);
      const { length, groups = {} } = new RegExp(`${source}|`, flags).exec("") as RegExpExecArray;
      if (length - 1 > Object.keys(groups).length) yield `the shape "${name}" has a group without a name. Write (?:…)`;
    } catch (error) {
      yield `the shape "${name}": ${(error as Error).message}`;
    }
  }
}

/** The mistakes in the last of `folders`, which builds on those before it. */
export function ruleMistakes(folders: readonly EditionFolder[]): string[] {
  const folder = folders.at(-1) as EditionFolder;
  const earlier = filesInForce(folders.slice(0, -1));
  const files = filesInForce(folders);
  const shapes: Shapes = Object.assign({}, ...folders.map((it) => it.shapes));
  const all = files.flatMap((file) => file.rules.map((rule): [WrittenRule, RuleFile] => [rule, file]));

  const mistakes = [...editionMistakes(folder, files)].map((mistake) => `${folder.path}: ${mistake}.`);
  for (const file of folder.files) {
    if (file.replaces && !earlier.some(({ name }) => name === file.name)) {
      mistakes.push(`${file.path}: it replaces nothing, for no earlier edition has a file of this name.`);
    }
    file.rules.forEach((rule, at) => {
      const found = new Set([
        ...addressMistakes(rule, file),
        ...placeholderMistakes(rule, file, shapes),
        ...actionMistakes(rule),
        ...hiddenNames(rule, file, all),
      ]);
      for (const mistake of found) mistakes.push(`${file.path}: rules[${at}] ${mistake}.`);
    });
  }
  return mistakes;
}
