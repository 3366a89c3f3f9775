// Turns rule files into the data that the engine is handed. Notes, sources and examples stay behind.
import type { EditionChanges } from "../../src/rules/changes.ts";
import type { RuleGroup, Shape, SiteRule } from "../../src/rules/language.ts";
import { type EditionFolder, filesInForce, type RuleFile, type WrittenRule, type WrittenShape } from "./files.ts";

export interface Address {
  host: string;
  path?: string;
}

/** The hosts and the paths that a rule's `match` names. A path alone is on the file's hosts. */
export function addressesOf({ match }: WrittenRule, file: RuleFile): Address[] {
  return [match ?? file.hosts].flat().flatMap((entry) => {
    const slash = entry.indexOf("/");
    if (slash < 0) return [{ host: entry }];
    return (slash === 0 ? file.hosts : [entry.slice(0, slash)]).map((host) => ({ host, path: entry.slice(slash) }));
  });
}

/** One group for each set of hosts that have the same paths. */
function groupsOfRule(written: WrittenRule, file: RuleFile): RuleGroup[] {
  const { note, source, match, examples, unwrap, ...fields } = written;
  const pathsByHost = new Map<string, (string | undefined)[]>();
  for (const { host, path } of addressesOf(written, file))
    pathsByHost.set(host, [...(pathsByHost.get(host) ?? []), path]);

  const groups = new Map<string, { hosts: string[]; rules: SiteRule[] }>();
  for (const [host, paths] of pathsByHost) {
    const rule: SiteRule = {
      ...(!paths.includes(undefined) && { paths: paths as string[] }),
      ...fields,
      ...(unwrap && { unwrap: unwrap === true ? [] : [unwrap].flat() }),
    };
    const key = JSON.stringify(rule);
    if (!groups.get(key)?.hosts.push(host)) groups.set(key, { hosts: [host], rules: [rule] });
  }
  return [...groups.values()];
}

/** Rules that follow each other on the same hosts share one list of them. */
export function groupsOfFile(file: RuleFile): RuleGroup[] {
  const groups: RuleGroup[] = [];
  for (const group of file.rules.flatMap((rule) => groupsOfRule(rule, file))) {
    const last = groups.at(-1);
    if (last && String(last.hosts) === String(group.hosts)) last.rules = [...last.rules, ...group.rules];
    else groups.push(group);
  }
  return groups;
}

export function shapeOf({ is, has, ignoreCase }: WrittenShape): Shape {
  const source = has ?? `^(?:${is})$`;
  return ignoreCase ? [source, "i"] : [source];
}

/** What each edition changes, oldest first. */
export function packEditions(folders: readonly EditionFolder[]): EditionChanges[] {
  return folders.map(({ files, shapes, mends }, at) => {
    const inForce = filesInForce(folders.slice(0, at + 1));
    const earlierOwners = filesInForce(folders.slice(0, at)).flatMap((file) => groupsOfFile(file).map(() => file));
    return {
      groups: files.flatMap(groupsOfFile),
      shapes: Object.fromEntries(Object.entries(shapes).map(([name, shape]) => [name, shapeOf(shape)])),
      mends,
      without: earlierOwners.flatMap((file, place) => (inForce.includes(file) ? [] : [place])),
    };
  });
}
