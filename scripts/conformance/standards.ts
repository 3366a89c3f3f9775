// The URL and IDNA tests of web-platform-tests, and the tests of the Public Suffix List.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type ParsedUrl, parseUrl, rootDomain } from "../../src/index.ts";
import type { Score } from "../conformance.ts";

type UrlRow = { input: string; base: string | null; failure?: true } & Partial<ParsedUrl>;
type HostRow = { input: string; output: string | null };

function score<Row>(name: string, rows: Row[], passes: (row: Row) => boolean, allowedFailures = 0): Score {
  const failures = rows.filter((row) => !passes(row)).map((row) => JSON.stringify(row));
  return { name, total: rows.length, required: rows.length - allowedFailures, failures };
}

function parsesAsExpected(row: UrlRow): boolean {
  const url = parseUrl(row.input, row.base ?? undefined);
  if (row.failure || !url) return Boolean(row.failure) === !url;
  // Some rows give no origin.
  const expected = { origin: url.origin, ...row };
  return Object.entries(url).every(([field, value]) => expected[field as keyof ParsedUrl] === value);
}

function hostIsAsExpected({ input, output }: HostRow): boolean {
  return (parseUrl(`https://${input}/x`)?.href ?? null) === (output === null ? null : `https://${output}/x`);
}

export default function standards(dataDir: string): Score[] {
  const read = (file: string): string => readFileSync(join(dataDir, "standards", file), "utf8");
  // Strings between the rows are comments.
  const rows = <Row>(file: string): Row[] => JSON.parse(read(file)).filter((row: unknown) => typeof row === "object");
  const hosts = (file: string): HostRow[] => rows<HostRow>(file).filter(({ input }) => input !== "");
  const suffixRows = read("psl-tests.txt")
    .split("\n")
    .filter((line) => line && !line.startsWith("//"))
    .map((line) => line.split(" ").map((word) => (word === "null" ? null : word)));

  return [
    score("urltestdata", rows<UrlRow>("urltestdata.json"), parsesAsExpected),
    score("toascii", hosts("toascii.json"), hostIsAsExpected),
    score("IdnaTestV2", hosts("IdnaTestV2.json"), hostIsAsExpected, 2),
    score(
      "public suffixes",
      suffixRows,
      ([host, root]) => rootDomain(host as string, { privateDomains: true }) === root,
    ),
  ];
}
