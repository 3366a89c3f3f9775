// What became of a list's lines.
import { columns } from "../reports/layout.ts";
import { excerpt, plural, printable } from "../support/terminal.ts";
import { CAUSES } from "./causes.ts";
import type { FilterList, Line } from "./filter-list.ts";
import type { Outcome } from "./translate-list.ts";

const EXACT = "imported";

function verdictOf({ result, isException }: Outcome): string {
  if (typeof result === "string") return `skipped: ${CAUSES[result]}`;
  if (result.isExact) return EXACT;
  return isException ? "imported, keeping more than the list does" : "imported, removing less than the list does";
}

function countsOf(outcomes: Outcome[], what: string): string[] {
  const counts = new Map<string, number>();
  for (const verdict of outcomes.map(verdictOf).sort()) counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
  const rows = [...counts].map(([verdict, count]) => [count, verdict]);
  return outcomes.length > 0 ? [`${plural(outcomes.length, what)}:`, ...columns(rows)] : [];
}

/** The counts, by what became of a line. */
export function summaryOf(outcomes: Outcome[]): string[] {
  const [removals = [], exceptions = []] = [false, true].map((kind) =>
    outcomes.filter((it) => it.isException === kind),
  );
  return [...countsOf(removals, "$removeparam rule"), ...countsOf(exceptions, "exception")];
}

/** Each line that was not imported as it stands. */
export function detailsOf(outcomes: Outcome[]): string[] {
  return outcomes
    .filter((outcome) => verdictOf(outcome) !== EXACT)
    .map((outcome) => `line ${outcome.number}, ${verdictOf(outcome)}: ${printable(outcome.text)}`);
}

/** What reaches beyond the sites that the list names. */
export function warningsOf({ includes }: FilterList, outcomes: Outcome[]): string[] {
  const quote = ({ number, text }: Line): string => `line ${number} (${excerpt(text)})`;
  return [
    ...includes.map(
      (line) => `${quote(line)} was not followed, and may hold exceptions. Join the files, and import that.`,
    ),
    ...outcomes.flatMap(({ result, ...line }) => {
      if (typeof result === "string") return [];
      if (result.withdraws) return `${quote(line)} has no plain host, so the rules that it may cover were skipped.`;
      return result.isOnEveryHost ? `${quote(line)} has no plain host, so it holds on every host.` : [];
    }),
  ];
}
