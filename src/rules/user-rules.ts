// The option `rules`, in the form that a rulebook takes.
import { cut } from "../parse/parser.ts";
import type { Rule, RuleGroup } from "./language.ts";

/** Takes rules that have been checked. Each entry of a `match` becomes a group, so that `explainUrl` can name it. */
export function groupsOf(rules: readonly Rule[]): RuleGroup[] {
  return rules.flatMap(({ match, unwrap, note, ...rest }, at) => {
    // No step is put down to a rule that only keeps names. So one host's paths share a group, and are tried as one.
    const onlyKeeps = !(unwrap || rest.to || rest.dropParams || rest.onlyParams || rest.fragment);
    const pathsByHost = new Map<string, string[]>();
    return [match].flat().flatMap((entry) => {
      const [host, path] = cut(entry, "/");
      if (path !== null && onlyKeeps && pathsByHost.get(host)?.push(`/${path}`)) return [];
      const paths = path === null ? undefined : [`/${path}`];
      if (paths) pathsByHost.set(host, paths);
      const label = `rules[${at}] ${entry}${note ? ` (${note})` : ""}`;
      return { hosts: [host], rules: [{ ...rest, paths, unwrap: unwrap === undefined ? undefined : [unwrap], label }] };
    });
  });
}
