// Runs the manual's console examples. `$ cat NAME` makes a file, and a line with "…" alone stands for the rest.
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli, scratchDir } from "../support/cli.ts";
import { blocksOf } from "../support/docs.ts";

test.for(["cli.md", "files.md", "import.md", "learn.md", "text.md", "rules.md", "editions.md"])(
  "the examples in %s",
  async (page) => {
    const examples = blocksOf(`docs/${page}`, "console").flatMap((block) => block.split(/^\$ /m).slice(1));
    expect(examples.length).toBeGreaterThan(2);
    const cwd = scratchDir();
    for (const example of examples) {
      const [, line, shown] = /(.*?)\n(.*)/s.exec(example);
      const [command, inputName] = line.split(" < ");
      const [program, ...args] = command.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ""));
      if (program === "cat") {
        writeFileSync(join(cwd, args[0]), shown);
        continue;
      }
      if (program === "mv") {
        renameSync(join(cwd, args[0]), join(cwd, args[1]));
        continue;
      }
      expect(program).toBe("samelink");
      const { status, stdout, stderr } = await runCli(args, {
        cwd,
        input: inputName && readFileSync(join(cwd, inputName)),
      });
      // A command that fails prints nothing either.
      if (shown === "" || shown === "…\n") expect(status, stderr).toBe(0);
      const [start, rest] = shown.split("…\n");
      expect(rest === undefined ? stdout : stdout.slice(0, start.length), line).toBe(start);
    }
  },
);
