import { unpackText } from "../../../src/rules/packed-text.ts";
import { packText } from "../../../udf/pack/pack-text.ts";

/**
 * Pads the newest edition until it is five times the size of the first: with 250 more trackers for every host, and with
 * copies of the first edition's sites under other names.
 */
export function withLargeEdition(editions: readonly string[]): string[] {
  const all = JSON.parse(`[${unpackText(editions.join(","))}]`);
  const [first, newest] = [all[0], all.at(-1)];
  const sites = first.groups.filter(({ hosts }) => hosts[0] !== "*");
  const trackers = Array.from({ length: 250 }, (_, n) => `vendor_${n}_id`);
  const groups = [...newest.groups, { hosts: ["*"], rules: [{ dropParams: trackers }] }];
  const size = (some) => JSON.stringify(some).length;
  for (let copy = 0; size(groups) < 4 * size(first); copy++) {
    groups.push(
      ...sites.map(({ hosts, rules }) => ({ hosts: hosts.map((host) => `${host}.copy${copy}.example`), rules })),
    );
  }
  return [...editions.slice(0, -1), packText(JSON.stringify({ ...newest, groups }))];
}
