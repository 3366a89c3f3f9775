// The checks that `npm run generate` and the build make of the files in rules/.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readEditionFolders } from "../../scripts/editions/files.ts";
import { packEditions } from "../../scripts/editions/pack.ts";
import { checkEditions } from "../../scripts/generate/editions.ts";
import { editionData } from "../../src/editions.ts";
import { applyChanges } from "../../src/rules/changes.ts";
import { unpackText } from "../../src/rules/packed-text.ts";
import { EDITIONS, NEWEST_EDITION } from "../../src/version.ts";
import { packText } from "../../udf/pack/pack-text.ts";

const folders = readEditionFolders();

test("every rule gives its examples' results, and the library carries these rules", () => {
  checkEditions(folders);
  EDITIONS.forEach((edition, at) => {
    expect(editionData(edition)).toEqual(applyChanges(packEditions(folders.slice(0, at + 1))));
  });
});

test.each(["", "A", "~", "~~~~~~~~A~", "a".repeat(100), "Zé😀\\".repeat(40), `abcde${[...Array(2500).keys()]}abcde`])(
  "packing loses nothing of text %#",
  (text) => expect(unpackText(packText(text))).toBe(text),
);

test("packing loses nothing at any length or distance of a copy, nor of a copy from an earlier text", () => {
  const filler = (length) => Array.from({ length }, (_, n) => String.fromCharCode(0x4e00 + (n % 20_000))).join("");
  const repeated = [...Array(60).keys()].join("");
  for (const length of [3, 4, 8, 9, 18, 19, 86, 87]) {
    const part = repeated.slice(0, length);
    for (const distance of [86, 87, 7568, 7569, 37_844, 37_845]) {
      const after = part + filler(Math.max(0, distance - length));
      const packed = packText(part, { after });
      expect(unpackText(after + packed)).toBe(after + part);
      if (length > 4 && distance < 37_845) expect(packed.length).toBeLessThanOrEqual(5);
    }
  }
});

const examples = [{ input: "https://shop.example/a?sid=1", key: "shop.example/a" }];
const moved = [{ input: "https://shop.example/p/7", key: "shop.example/7" }];

/** Checks an edition that adds one file to a first edition with few rules. */
function checkFile(rules, more = {}) {
  const [first] = folders;
  const { "position-mark": positionMark, "carries-more": carriesMore } = first.shapes;
  const files = first.files.filter(({ name }) => name === "general/campaigns.json");
  const file = { name: "sites/shop.json", path: "shop.json", source: "x", hosts: ["shop.example"], rules, ...more };
  checkEditions([
    { ...first, files, shapes: { "position-mark": positionMark, "carries-more": carriesMore } },
    { ...first, files: [file], shapes: {} },
  ]);
}

test("a good file passes", () => {
  expect(() => checkFile([{ dropParams: ["sid"], examples }])).not.toThrow();
});

test.each([
  [[{ dropParams: ["sid", "Ref"], examples }], 'rules[0] lists "Ref". Write a name in lower case'],
  [
    [{ dropParams: ["sid", "utm_id"], examples }],
    'lists "utm_id", which rules/2026/general/campaigns.json already covers',
  ],
  [[{ dropParams: ["s*", "sid"], examples }], 'lists "sid", which its own wildcard covers'],
  [[{ match: "www.shop.example", dropParams: ["sid"], examples }], 'has the host "www.shop.example"'],
  [[{ match: "/café", dropParams: ["sid"], examples }], "which no link is spelt as"],
  [[{ match: "/b", dropParams: ["sid"], examples }], "gives the key shop.example/a?sid=1"],
  [
    [
      {
        where: { path: ["/"] },
        dropParams: ["sid"],
        examples: [{ input: "shop.example/?sid=1", link: "https://shop.example/" }],
      },
    ],
    "the key shop.example?sid=1, but shop.example once it is clean",
  ],
  [
    [{ match: "/p/*", where: { "*": "digits" }, to: "/*", examples: moved }],
    "gives a trailing slash the key shop.example/p/7",
  ],
  [[{ examples }], "has no action"],
  [[{ match: "/p/:id", to: "/:item", examples: moved }], "uses :item, which one of its patterns does not bind"],
  [[{ match: "/p/:id", where: { ":id": "number" }, to: "/:id", examples: moved }], 'names the shape "number"'],
  [[{ match: "/p/:id", where: { id: "digits" }, to: "/:id", examples: moved }], 'tests "id"'],
  [[{ match: "*/:kind/:id", to: "/:id", examples: moved }], 'must say what text it "needs"'],
  [[{ match: "*/p/:id", needs: "p/", to: "/:id", examples: moved }], "must be lower-case letters"],
  [[{ unwrap: "u", encoding: "rot13", examples }], 'the unknown encoding "rot13"'],
  [
    [
      { match: "/p/*", to: "/*", examples: [{ input: "https://shop.example/p/a/b", key: "shop.example/a/b" }] },
      { match: "/p/:id", to: "/:id", examples: moved },
    ],
    "shop.json: rules[1] makes no difference to its examples",
  ],
  [
    [{ match: ["/p/:id", "/item/:id"], needs: "/p/", to: "/:id", examples: moved }],
    "rules[0] makes no difference at shop.example/item/:id",
  ],
  [
    [{ match: ["shop.example", "m.shop.example"], where: { host: ["shop.*"] }, dropParams: ["sid"], examples }],
    "rules[0] makes no difference at m.shop.example",
  ],
])("a mistake is named with its file and its place (%#)", (rules, words) => {
  expect(() => checkFile(rules)).toThrow(words);
});

test("a file cannot replace one that no earlier edition has", () => {
  expect(() => checkFile([{ dropParams: ["sid"], examples }], { replaces: true })).toThrow("it replaces nothing");
});

test("a changed shape cannot put an inherited rule out of action", () => {
  const newest = folders.at(-1);
  const shapes = { ...newest.shapes, "youtube-id": { about: "Too short.", is: "(?<id>a)" } };
  expect(() => checkEditions([...folders.slice(0, -1), { ...newest, shapes }])).toThrow(
    `2026/sites/youtube.json: rules[2] in edition ${NEWEST_EDITION} gives the key`,
  );
});

const copy = mkdtempSync(join(tmpdir(), "samelink-rules-"));
afterAll(() => rmSync(copy, { recursive: true }));

test.each([
  ["{", "shop.json: Expected"],
  [{ hosts: ["shop.example"], rules: [] }, "the file must have required property 'source'"],
  [
    { source: "x", hosts: ["a.example"], rules: [{ dropParams: ["a"] }] },
    "rules[0] must have required property 'examples'",
  ],
  [{ source: "x", hosts: ["a.example"], rules: [{ dropParam: ["a"], examples }] }, 'Did you mean "dropParams"?'],
])("a file of the wrong form is refused (%#)", (content, words) => {
  cpSync("rules", copy, { recursive: true });
  writeFileSync(
    join(copy, NEWEST_EDITION, "shop.json"),
    typeof content === "string" ? content : JSON.stringify(content),
  );
  expect(() => readEditionFolders(copy)).toThrow(words);
});
