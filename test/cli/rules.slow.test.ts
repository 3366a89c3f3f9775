import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createNormalizer } from "../../src/index.ts";
import { jsonLines } from "../support/json-lines.ts";
import { EXPLAINED, IN_A_CIRCLE, RULED_LINKS, RULES_CONFIG } from "../support/user-rules.ts";
import { samelink } from "./helpers.ts";

const configured = (config: object) => ({ "samelink.config.json": JSON.stringify(config) });
const report = async (...args: Parameters<typeof samelink>) => JSON.parse((await samelink(...args)).stdout);

describe("the config's rules", () => {
  const files = configured(RULES_CONFIG);
  const column = (at: number) => RULED_LINKS.map((row) => `${row[at]}\n`).join("");
  const input = column(0);

  test.for([
    ["", 1],
    ["--edition 2027", 1],
    ["clean", 2],
    ["clean --text", 2],
  ])("apply to samelink %s", async ([line, at]) => {
    expect(await samelink(line, files, { input })).toMatchObject({ status: 0, stdout: column(at) });
  });

  test("apply to a file's rows, where a circle is that row's error", async () => {
    const { stdout } = await samelink("file - --clean --format jsonl", files, { input: input + IN_A_CIRCLE });
    expect(jsonLines(stdout)).toMatchObject([
      ...RULED_LINKS.map(([, key, link]) => ({ normalized_url: key, clean_url: link })),
      { normalized_url: null, url_error: "too_nested" },
    ]);
  });

  test("are named by explain", async () => {
    const { stdout } = await samelink(`explain ${EXPLAINED.link}`, files);
    expect(stdout.match(/(?<=^ {3}by ).*/gm)).toEqual(EXPLAINED.by);
    const { steps } = await report(`explain ${EXPLAINED.link} --json`, files);
    expect(steps.flatMap((step) => step.by ?? [])).toEqual(EXPLAINED.by);
  });

  test("are named by explain when they lead to an error, which shows no password", async () => {
    const rules = [{ match: "reddit.com", to: "old.reddit.com" }];
    const line = "explain https://ann:secret@reddit.com/r/tea";
    const files = configured({ key: { edition: "2027", rules } });
    const { status, stdout, stderr } = await samelink(line, files);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/too_nested\)\nChanged by rules\[0\] reddit.com\nConfig/),
    ]);
    expect(stdout + stderr).not.toContain("secret");
    expect(await report(`${line} --json`, files)).toMatchObject({ by: ["rules[0] reddit.com"] });
  });

  test("cannot drive the terminal by a note", async () => {
    const rules = [{ match: "a.example", to: "b.example", note: "\x1b[2J" }];
    expect((await samelink("explain a.example", configured({ key: { rules } }))).stdout).toContain("(\\u001b[2J)");
  });
});

test.for([
  [{ keys: {} }, '"keys" is unknown. Did you mean "key"?'],
  [{ schema: "" }, '"schema" is unknown. Did you mean "$schema"?'],
  [{ rules: [] }, 'The option "rules" goes inside "key" or "link".'],
  [{ colour: 1 }, '"colour" is unknown. A config is an object of the form'],
  [{ link: { dropParam: [] } }, 'In "link": Option "dropParam" is unknown. Did you mean "dropParams"?'],
  [{ key: { rules: [{ match: "a.example", too: "/" }] } }, 'Option "rules[0].too" is unknown. Did you mean "to"?'],
  [{ key: { rules: [{ match: "a.example/:x", to: "/:y" }] } }, 'Option "rules[0].to" uses :y'],
])("the mistake in the config %j is explained", async ([config, message]) => {
  for (const line of ["a.example", "check"]) {
    expect(await samelink(line, configured(config))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  }
});

describe("check", () => {
  const checked = (rules: object[]) => samelink("check", configured({ key: { edition: "2027", rules } }));

  test.for([
    [{ match: "a.example/(.*)", to: "/$1" }, "seems to hold a regular expression or a template"],
    [{ match: "a.example/p/.*", dropParams: ["a"] }, "seems to hold a regular expression or a template"],
    [{ match: "a.example/p/{id}", dropParams: ["a"] }, "seems to hold a regular expression or a template"],
    [{ match: "a.example/x/:id", to: "p/:id" }, 'moves links to the host "p"'],
    [
      { match: "reddit.com", to: "old.reddit.com" },
      "matches https://reddit.com/1234567, which the rules move in a circle",
    ],
    [{ match: "twitter.com", dropParams: ["lang"] }, "is for twitter.com, whose links move to x.com"],
    [
      { match: "a.example", unless: { "?utm_source": ["a"] }, dropParams: ["id"] },
      "tests ?utm_source, which is itself",
    ],
  ])("warns of the rule %j", async ([rule, words]) => {
    expect(await checked([rule])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(`warning: In "key": rules[0] ${words}`),
    });
  });

  test.for([
    [[{ match: ["x.com", "twitter.com"], dropParams: ["lang"] }]],
    [[{ match: "a.example", where: { "?utm_source": ["a"] }, dropParams: ["id"] }]],
    [[{ match: "a.example", where: { "?utm_source": ["a"] }, keepParams: ["utm_source", "gclid"] }]],
    [
      [
        { match: "a.example", unless: { "?utm_source": ["a"] }, dropParams: ["id"] },
        { match: "a.example", keepParams: ["utm_source"] },
      ],
    ],
  ])("has no doubt about %j", async ([rules]) => {
    expect(await checked(rules)).toMatchObject({ status: 0, stderr: "" });
  });

  test("has no doubt about the recipes in the docs", async () => {
    const recipes = readFileSync("docs/rules.md", "utf8").match(/(?<=\| `)\{"match".*?\}(?=` \|)/g);
    expect(recipes.length).toBeGreaterThan(10);
    for (const recipe of recipes) expect(await checked([JSON.parse(recipe)])).toMatchObject({ status: 0, stderr: "" });
  });
});

describe("moving to another edition", () => {
  // Edition 2027 reads the name behind a broken &amp;, and keeps a list's repeated items.
  const list = {
    "a.txt": [
      "https://a.example/p",
      "https://a.example/p?amp%3Butm_source=x",
      "https://a.example/p?amp%3Butm_source=y",
      "https://a.example/p?amp%3Butm_source=y",
      "https://b.example/?a[]=1",
      "https://b.example/?a[]=1&a[]=1",
      "https://c.example/?x=1",
      "https://c.example/?x=2",
      "/relative",
    ].join("\n"),
  };
  const sideOf = (options) => ({ edition: options.edition, fingerprint: createNormalizer(options).fingerprint });

  test.for(["2027", "latest"])("diff --against %s keeps the rest of the config", async (against) => {
    const files = { ...list, ...configured({ key: { dropParams: ["x"] } }) };
    expect(await report(`diff a.txt --against ${against} --json`, files)).toMatchObject({
      before: { ...sideOf({ dropParams: ["x"], edition: "2026" }), distinct_keys: 5 },
      after: { ...sideOf({ dropParams: ["x"], edition: "2027" }), distinct_keys: 4 },
      merged_groups: 1,
      split_groups: 1,
    });
  });

  test("diff takes the first edition from --edition", async () => {
    const files = { ...list, ...configured({ key: { edition: "2027" } }) };
    expect((await samelink("diff a.txt --edition 2026 --against 2027", files)).stdout).toMatch(
      /^With edition 2027\n.*\nEdition 2026 now, 2027 then\n/s,
    );
  });

  test("diff prefers a file of that name, and names the editions that there are", async () => {
    const files = { ...list, 2027: '{"key": {"lowercase": true}}' };
    expect((await report("diff a.txt --against 2027 --json", files)).after).toMatchObject(
      sideOf({ edition: "2026", lowercase: true }),
    );
    expect(await samelink("diff a.txt --against 1999", list)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('must be "2026" or "2027"'),
    });
  });

  test("stats counts the rows that the newest edition would merge, and those that it would split off", async () => {
    const [now, then] = [
      await report("stats a.txt --json", list),
      await report("stats a.txt --json --edition 2027", list),
    ];
    expect(now.newest_edition).toEqual({
      ...sideOf({ edition: "2027" }),
      distinct_keys: then.distinct_keys,
      more_rows_merged: 2,
      rows_split_off: 1,
    });
    expect([then.duplicates - now.duplicates, then.newest_edition]).toEqual([2 - 1, null]);
    expect((await samelink("stats a.txt", list)).stdout).toMatch(/With edition 2027\n +more rows merged +2\n/);
  });
});
