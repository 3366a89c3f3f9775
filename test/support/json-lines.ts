import { readFileSync } from "node:fs";

export const jsonLines = (text: string) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

export const readJsonLines = (file: URL) => jsonLines(readFileSync(file, "utf8"));
