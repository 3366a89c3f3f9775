// Finds users' rules that are valid, and yet unlikely to do what was meant. Most show it on a link made from `match`.
import { compile } from "../../src/compile.ts";
import { normalizeToParts } from "../../src/normalize/pipeline.ts";
import type { Plan } from "../../src/normalize/plan.ts";
import { TOO_NESTED } from "../../src/normalize/problems.ts";
import type { Settings } from "../../src/normalize/settings.ts";
import { cut } from "../../src/parse/parser.ts";
import { withoutWww } from "../../src/rules/hosts.ts";
import { EVERY_HOST, type Rule } from "../../src/rules/language.ts";
import { splitPattern } from "../../src/rules/path-pattern.ts";
import { anyOf } from "../../src/rules/wildcards.ts";
import { type Finding, warning } from "./finding.ts";

/** As a checked path holds them: `(.*)`, `/.*`, `[0-9]`, `\d`, `$1` and `{id}`. */
const OTHER_SYNTAX = /[(/]\.[*+]|\[(?:%5E|\w-\w)|\\|\$\d|%7B\w+%7D/;

/** Passes for a word, a number and an id. */
const ANY_SEGMENT = "1234567";

function sampleOf(pattern: string): { host: string; link: string } {
  const [written, path] = cut(pattern, "/");
  const host = written === EVERY_HOST ? "any.example" : written.replace("*", "any");
  const pieces = splitPattern(`/${path ?? "*"}`).map((piece, at) => (at % 2 ? ANY_SEGMENT : piece));
  return { host, link: `https://${host}${pieces.join("")}` };
}

function* spellingDoubts({ match, to = "" }: Rule): Generator<string> {
  if ([match, to].flat().some((pattern) => OTHER_SYNTAX.test(cut(pattern, "/")[1] ?? ""))) {
    yield "seems to hold a regular expression or a template, which is read as plain text. Only :name and * are special";
  }
  const [host] = cut(to, "/");
  if (/^[\w-]+$/.test(host) && host !== "localhost") yield `moves links to the host "${host}". A path starts with /`;
}

function* sampleDoubts(rule: Rule, pattern: string, plan: Plan): Generator<string> {
  const { host, link } = sampleOf(pattern);
  const result = normalizeToParts(link, plan);
  if (result === TOO_NESTED && rule.to) yield `matches ${link}, which the rules move in a circle`;
  if (typeof result === "number" || rule.to || rule.unwrap) return;
  const end = withoutWww(result.host ?? "");
  const isRulesHost = anyOf([rule.match].flat().map((other) => cut(other, "/")[0]));
  if (!isRulesHost(end)) {
    yield `is for ${host}, whose links move to ${end} before their parameters are judged. Match that host`;
  }
  // These tests spare a parameter, which goes in the next round if they no longer hold.
  for (const subject of Object.keys({ ...rule.unless, ...(rule.keepParams && rule.where) })) {
    const name = subject.slice(1);
    if (subject[0] !== "?" || rule.onlyParams || [rule.dropParams, rule.keepParams].flat().includes(name)) continue;
    const tested = normalizeToParts(`${link}?${encodeURIComponent(name)}=${ANY_SEGMENT}`, plan);
    if (typeof tested !== "number" && tested.query === null) {
      yield `tests ${subject}, which is itself removed, and then spares nothing. Keep it in a rule of its own`;
    }
  }
}

export function checkRules(settings: Settings): Finding[] {
  const plan = compile(settings);
  return (settings.rules ?? []).flatMap((rule, at) => {
    const sampled = [rule.match].flat().flatMap((pattern) => [...sampleDoubts(rule, pattern, plan)]);
    const doubts = new Set([...spellingDoubts(rule), ...sampled]);
    return [...doubts].map((doubt) => warning(`In "${settings.preset}": rules[${at}] ${doubt}.`));
  });
}
