import { readFileSync } from "node:fs";
import { PUBLIC_FUNCTIONS } from "../../../udf/selection.ts";

export const page = (name: string) => readFileSync(`docs/${name}.md`, "utf8");

/** The code blocks in one language. */
export const blocks = (text: string, language: string) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map((match) => match[1]);

/** The rows of the first table, without its header and without backticks. */
export const tableRows = (text: string) =>
  (/(^\|.*\n)+/m.exec(text)?.[0].trim().split("\n") ?? [])
    .slice(2)
    .map((line) => line.slice(2, -2).replaceAll("`", "").split(" | "));

/** The table of functions, as the catalogue would have it. */
export function functionTable() {
  const rows = PUBLIC_FUNCTIONS.map(({ name, parameters, returns, summary, kind }) => {
    const type = typeof returns === "string" ? returns : "record";
    return `| \`${name}(${parameters.join(", ")})\`${kind === "extra" ? " *" : ""} | ${type} | ${summary} |`;
  });
  return ["| Function | Type | Returns |", "| --- | --- | --- |", ...rows].join("\n");
}
