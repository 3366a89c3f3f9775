// The filter decides whether a host's rules are looked up at all, so a host that it wrongly turns away loses them.
import { expect, test } from "vitest";
import { compile } from "../../src/compile.ts";
import { editionData } from "../../src/editions.ts";
import { resolveOptions } from "../../src/normalize/options.ts";
import { run } from "../../src/normalize/run.ts";
import { hostFilter } from "../../src/rules/host-filter.ts";
import { domainsOf } from "../../src/rules/rulebook.ts";
import { NEWEST_EDITION } from "../../src/version.ts";

const { groups } = editionData(NEWEST_EDITION);
const passes = (filter, host) => filter(`https://${host}/a`, 8, 8 + host.length);

test.each([[[]], [["*.de"]], [["a", "t.co", "co", "10.0.0.1", "[::1]"]]])(
  "with %j beside the edition's hosts, each passes, and so do its subdomains",
  (hosts) => {
    const all = [...groups, { hosts }];
    const filter = hostFilter(all);
    const wanted = domainsOf(all).flatMap((host) => [host, `www.${host}`, `a.b.${host}`]);
    expect(wanted.filter((host) => !passes(filter, host) || !filter(host, 0, host.length))).toEqual([]);
  },
);

test("few other hosts pass", () => {
  const filter = hostFilter(groups);
  const others = Array.from({ length: 5000 }, (_, n) => `site-${(n * 7919).toString(36)}.com`);
  expect(others.filter((host) => passes(filter, host)).length).toBeLessThan(100);
});

test("a plan gives each of very many hosts its rules, and remembers only some", () => {
  const plan = compile(resolveOptions({ rules: [{ match: "*.example.com", dropParams: ["a"] }] }, "key"));
  const hosts = Array.from({ length: 5000 }, (_, n) => `host${n % 4000}.example.com`);
  expect(hosts.map((host) => run(`https://${host}/?a=1`, plan))).toEqual(hosts);
  expect(plan.places.size).toBeLessThanOrEqual(2000);
});
