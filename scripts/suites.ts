import { readdirSync } from "node:fs";

/** Calls the default export of each file in `folder`, or of those that `only` names, and yields its result. */
export async function* runSuites<Result>(folder: URL, only: string[], argument: unknown): AsyncGenerator<Result> {
  const names = readdirSync(folder).map((file) => file.replace(/\.ts$/, ""));
  const unknown = only.find((name) => !names.includes(name));
  if (unknown) throw new Error(`There is no suite "${unknown}". The suites are ${names.join(", ")}.`);
  for (const name of only.length > 0 ? only : names) {
    const suite = await import(new URL(`${name}.ts`, folder).href);
    yield await suite.default(argument);
  }
}
