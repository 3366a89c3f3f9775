// What rules say of parameters' names. All their lists share one table, so that a name is looked up only once.
import { type NameTable, nameTable } from "./name-table.ts";
import type { CompiledRule } from "./site.ts";

/** An edition's `dropParams` and `keepParams`. */
export const TRACKER = 1;
export const NEEDED = 2;
/** A user's `dropParams`, `keepParams` and `onlyParams`. */
export const DROP = 3;
export const KEEP = 4;
export const ONLY = 5;

export type Role = typeof TRACKER | typeof NEEDED | typeof DROP | typeof KEEP | typeof ONLY;

/** That a rule has a name on one of its lists. */
export interface Listed {
  rule: CompiledRule;
  role: Role;
}

export type Names = NameTable<Listed>;

/** Undefined if the rules list no name. */
export function namesOf(rules: readonly CompiledRule[]): Names | undefined {
  const entries = rules.flatMap((rule) => {
    const { source } = rule;
    const { isUsers } = rule.vocabulary;
    const inRole = (role: Role, names: readonly string[] = []): [string, Listed][] =>
      names.map((name) => [name, { rule, role }]);
    return [
      ...inRole(isUsers ? DROP : TRACKER, source.dropParams),
      ...inRole(isUsers ? KEEP : NEEDED, source.keepParams),
      ...inRole(ONLY, source.onlyParams),
    ];
  });
  return entries.length > 0 ? nameTable(entries) : undefined;
}

/** Whether a name is on such a list, whatever the conditions of its rule. */
export function hasRole(listed: readonly Listed[], wanted: Role): boolean {
  for (let i = 0; i < listed.length; i++) if ((listed[i] as Listed).role === wanted) return true;
  return false;
}
