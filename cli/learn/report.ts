// What `samelink learn` says of its work.
import type { Rule } from "../../src/rules/language.ts";
import { asArgument } from "../formats/link-column.ts";
import { columns, sections } from "../reports/layout.ts";
import { excerpt, formatNumber, plural, printable } from "../support/terminal.ts";
import type { Evidence } from "./evidence.ts";
import type { Example, Finding, HeldBack, Limits, Objection } from "./findings.ts";
import { shownExample, withNote } from "./notes.ts";
import type { Gain } from "./set-aside.ts";

/** What `--json` prints. */
export interface Report {
  rows: number;
  pages: number;
  rows_without_value: number;
  shared_values: Evidence["sharedValues"];
  rules: { rule: Rule; effect: Finding["effect"]; pages: number; rows: number; example: Example }[];
  held_back: { rule: Rule; reason: Objection; example: Example }[];
  set_aside: Gain;
  keys_change: boolean;
}

const MAX_SHARED_SHOWN = 3;
const MAX_HELD_BACK_SHOWN = 10;

const REASONS: Record<Objection, (a: string, b: string) => string> = {
  different_pages: (a, b) => (b ? `${a} and ${b} are different pages.` : `${a} would lose its key.`),
  canonical: (a) => `It would change the canonical link ${a}.`,
  paging: (a, b) => `${a} and ${b} look like two pages of one list.`,
  names_page: (a, b) => `Nothing else names the page in ${a} and ${b}, so they may only share a template.`,
  not_an_id: (a) => `Most pages beside ${a} have no such number, so it may be no id.`,
  few_shared_pages: () => "Too few of the host's pages are on both hosts.",
};

export function reportOf(rows: number, evidence: Evidence, findings: Finding[], held: HeldBack[], gain: Gain): Report {
  return {
    rows,
    pages: evidence.pages,
    rows_without_value: evidence.rowsWithoutValue,
    shared_values: evidence.sharedValues,
    rules: findings.map((finding) => ({ ...finding, rule: withNote(finding), example: shownExample(finding.example) })),
    held_back: held.map(({ rule, objection, example }) => ({
      rule,
      reason: objection,
      example: shownExample(example),
    })),
    set_aside: gain,
    keys_change: findings.length > 0,
  };
}

function describe({ match, to, dropParams, keepParams, fragment, where = {} }: Rule): string {
  if (to) return `${match} → ${to}`;
  if (fragment) return `${match}: ${fragment} the fragment`;
  const values = Object.values(where).flat();
  const condition = values.length > 0 ? ` when it is ${values.map((value) => value || "empty").join(" or ")}` : "";
  return `${match}: ${dropParams ? "remove" : "keep"} ${(dropParams ?? keepParams)?.join(", ")}${condition}`;
}

function ruleLines(report: Report, effect: Finding["effect"], title: string): string[] {
  const rules = report.rules.filter((each) => each.effect === effect).sort((a, b) => b.rows - a.rows);
  if (rules.length === 0) return [];
  return [title, ...columns([["rows", "pages", "rule"], ...rules.map((it) => [it.rows, it.pages, describe(it.rule)])])];
}

function heldBackLines({ held_back: held }: Report): string[] {
  const lines = held
    .slice(0, MAX_HELD_BACK_SHOWN)
    .flatMap(({ rule, reason, example }) => [`  ${describe(rule)}`, `    ${REASONS[reason](...example)}`]);
  const more = held.length - MAX_HELD_BACK_SHOWN;
  if (more > 0) lines.push(`  and ${formatNumber(more)} more, which --json lists`);
  return held.length > 0 ? ["Held back", ...lines.map(printable)] : [];
}

function ignoredLines({ rows_without_value: without, shared_values: shared }: Report): string[] {
  const rows = shared.reduce((sum, each) => sum + each.rows, 0);
  const examples = shared.slice(0, MAX_SHARED_SHOWN).map(({ value }) => `"${excerpt(value, 40)}"`);
  const lines = [
    without > 0 && `  ${plural(without, "row")} with no value, a placeholder, an error's title or the home page`,
    rows > 0 && `  ${plural(rows, "row")} with a value that unrelated links share, such as ${examples.join(", ")}`,
  ].filter((line) => line !== false);
  return lines.length > 0 ? ["No evidence", ...lines] : [];
}

function gainLines({ pages, merges_needed: needed, before, after }: Gain): string[] {
  if (needed === 0 && before.conflicts + after.conflicts === 0) {
    return ["Too few pages have several links to set some aside and measure the gain."];
  }
  const share = (merges: number): string => `${formatNumber(merges)} (${Math.round((100 * merges) / (needed || 1))}%)`;
  return [
    `On ${plural(pages, "page")} set aside, with rules learned from the others`,
    `  Merges made, of ${formatNumber(needed)} needed: ${share(before.merges)} before, ${share(after.merges)} after`,
    `  Keys shared with another page: ${formatNumber(before.conflicts)} before, ${formatNumber(after.conflicts)} after`,
  ];
}

/** The files that the advice names. `output` is undefined for standard output. */
export interface Files {
  input: string;
  output: string | undefined;
  /** The config that was written over, which `diff` can no longer compare with. */
  isInPlace: boolean;
}

function adviceLines({ input, output, isInPlace }: Files): string[] {
  const word = (path: string): string => (/^[\w./-]+$/.test(path) ? path : asArgument(path));
  const against = `--against ${output ? word(output) : "NEW.json"}`;
  return [
    "These rules change keys, so the keys that you have stored must be computed again.",
    isInPlace ? "To see which, with the earlier config as OLD.json:" : "To see which:",
    `  samelink diff ${word(input)} ${isInPlace ? `--config OLD.json ${against}` : against}`,
  ];
}

export function renderReport(report: Report, { minSupport }: Limits, files: Files): string {
  const hasRules = report.rules.length > 0;
  return sections([
    ruleLines(report, "merge", "Rules that merge rows"),
    ruleLines(report, "keep", "Rules that part rows which were wrongly merged"),
    hasRules ? [] : [`No new rule has the support of ${plural(minSupport, "page")} without evidence against it.`],
    heldBackLines(report),
    ignoredLines(report),
    hasRules ? gainLines(report.set_aside) : [],
    hasRules ? adviceLines(files) : [],
  ]);
}
