import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { runCli, userNode } from "../support/cli.ts";

const read = (page: string) => readFileSync(`docs/${page}.md`, "utf8");
const blocks = (page: string, language: string) =>
  [...read(page).matchAll(new RegExp(`\`\`\`${language}\\n([^\`]*)\`\`\``, "g"))].map(([, code]) => code);

/** Turns `call; // value` and `call; // throws Class` into assertions. */
function withAssertions(example: string) {
  const checked = example.replace(/^(?!import )(.+); \/\/ (.+)$/gm, (_, call, result) =>
    result.startsWith("throws ")
      ? `await assert.rejects(async () => ${call}, ${result.slice("throws ".length)});`
      : `assert.deepEqual(${call}, ${result});`,
  );
  expect(checked).toContain("assert.");
  return `import assert from "node:assert/strict";\n${checked}`;
}

// The examples import the built package by its name, on the oldest Node that it supports.
for (const page of ["migrating", "checks"]) {
  test.each(blocks(page, "js").map((example, at) => [at + 1, example]))(
    `${page}.md, example %i`,
    async (_, example) => {
      const { stderr } = await promisify(execFile)(userNode, ["--input-type=module", "-e", withAssertions(example)]);
      expect(stderr).toBe("");
    },
  );
}

test("the commands in migrating.md", async () => {
  const commands = [
    ...blocks("migrating", "console")
      .join("")
      .matchAll(/^\$ samelink (.+)\n(.+\n)/gm),
  ];
  expect(commands).not.toHaveLength(0);
  for (const [, line, stdout] of commands) {
    expect(await runCli(line.replaceAll('"', "").split(" "))).toMatchObject({ status: 0, stdout });
  }
});

test("checks.md names every export", async () => {
  const names = Object.keys(await import("../../src/checks/index.ts"));
  expect(names.filter((name) => !read("checks").includes(name))).toEqual([]);
});
