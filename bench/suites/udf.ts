// Times the JavaScript inside the generated SQL: per row against the library, and on its first call.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Corpus } from "../../scripts/corpus.ts";
import { resolveOptions } from "../../src/normalize/options.ts";
import type { Report } from "../main.ts";
import { type Runner, race } from "../race.ts";

const COLD_STARTS = 5;
const OPTIONS = { stripWww: false, dropParams: ["ref"] };
const OPTIONS_JSON = JSON.stringify(OPTIONS);
const USUAL_ROW = { link: "http://WWW.Example.co.uk/a/?utm_source=x&b=2&a=1#top", host: "example.co.uk" };
/** Needs every table that is unpacked on demand: a wrapper, a Unicode host, and the largest tree of suffixes. */
const HARDEST_ROW = {
  link: "https://www.google.com/url?q=http://b%C3%BCcher.co.jp/a/../b/?utm_source=x%26b=2%26a=1",
  host: "xn--bcher-kva.co.jp",
};

/** The second argument of a function that has one. */
const SECOND_ARGUMENT: Record<string, string> = { normalize_url_with: OPTIONS_JSON, url_param: "utm_source" };

interface Body {
  name: string;
  parameters: string[];
  source: string;
}

const built = <Module>(file: string): Promise<Module> => import(pathToFileURL(resolve("dist", file)).href);

function generatedBodies(target: string): Body[] {
  const out = mkdtempSync(join(tmpdir(), "samelink-bench-"));
  const flags = ["--target", target, "--out", out, "--functions", "all", "--no-config"];
  execFileSync(process.execPath, ["dist/cli/main.js", "udf", "build", ...flags], { stdio: "pipe" });
  const statements = readFileSync(join(out, `${target}.sql`), "utf8").split(/^CREATE OR REPLACE FUNCTION /m);
  rmSync(out, { recursive: true });
  return statements.flatMap((statement) => {
    const [, name = "", list = ""] = /(\w+)[`"]\((.*)\)/.exec(statement) ?? [];
    const source = /^LANGUAGE .*^AS (?:r"""|\$\$)(.*)(?:"""|\$\$);/ms.exec(statement)?.[1];
    return source ? { name: name.toLowerCase(), parameters: list.match(/\w+(?= [SV])/g) ?? [], source } : [];
  });
}

/** The library's call for each function. Where it throws for a bad link, that is part of its time. */
async function libraryCalls(): Promise<Record<string, Runner>> {
  const library = await built<typeof import("../../src/index.ts")>("index.js");
  const checks = await built<typeof import("../../src/checks/index.ts")>("checks.js");
  const tk = await built<typeof import("../../src/compat/tk-normalizer/index.ts")>("compat/tk-normalizer.js");
  return {
    normalize_url: (link) => library.tryNormalizeUrl(link),
    clean_url: (link) => library.tryCleanUrl(link),
    normalize_url_with: (link) => library.tryNormalizeUrl(link, OPTIONS),
    url_details: (link) => library.urlDetails(link),
    url_host: (link) => library.urlDetails(link).host,
    url_root_domain: (link) => library.urlDetails(link).rootNormalizedUrl,
    url_param: (link) => library.urlParam(link, "utm_source"),
    url_error: (link) => library.tryNormalizeUrl(link),
    humanize_url: (link) => library.humanizeUrl(link),
    normalize_url_tk: (link) => tk.tkNormalize(link),
    is_shortened_url: (link) => checks.isShortenedUrl(link),
    is_potential_ssrf_target: (link) => checks.isPotentialSsrfTarget(link),
  };
}

/** Compiled in this context and not in a `vm` one, whose global look-ups are far slower than a warehouse's. */
function perRow({ name, parameters, source }: Body): Runner {
  const body = new Function(...parameters, source);
  const second = SECOND_ARGUMENT[name];
  return (link) => body(link, second);
}

const FIRST_CALL = `
  const [parameters, source, args] = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
  const start = process.hrtime.bigint();
  new Function(...parameters, source)(...args);
  console.log(Number(process.hrtime.bigint() - start) / 1e6);`;

/** Milliseconds to compile a body, set it up and run one row, in a new process: the best of a few. */
function firstCall({ name, parameters, source }: Body, row: typeof USUAL_ROW): string {
  const values: Record<string, string | undefined> = {
    ...row,
    options_json: OPTIONS_JSON,
    settings_json: JSON.stringify(resolveOptions(OPTIONS, "key")),
  };
  const args = parameters.map((parameter) => values[parameter.toLowerCase()] ?? SECOND_ARGUMENT[name]);
  const input = JSON.stringify([parameters, source, args]);
  const time = (): number => Number(execFileSync(process.execPath, ["-e", FIRST_CALL], { input }));
  return Math.min(...Array.from({ length: COLD_STARTS }, time)).toFixed(1);
}

export default async function (corpora: Corpus[]): Promise<Report[]> {
  const [bigQuery, snowflake] = [generatedBodies("bigquery"), generatedBodies("snowflake")];
  const library = await libraryCalls();
  // Every tenth link keeps the suite short. Snowflake has each function as one body, and BigQuery's are the same code.
  const links = corpora.flatMap((corpus) => corpus.links).filter((_, i) => i % 10 === 0);
  const speeds = snowflake.map((body) => {
    const times = race({ body: perRow(body), library: library[body.name] as Runner }, links);
    return [body.name, times.body.toFixed(0), times.library.toFixed(0), (times.body / times.library).toFixed(2)];
  });
  const sizes = Object.entries({ BigQuery: bigQuery, Snowflake: snowflake }).flatMap(([warehouse, bodies]) =>
    bodies
      .filter(({ name }) => bodies === bigQuery || !bigQuery.some((other) => other.name === name))
      .map((body) => [
        body.name,
        warehouse,
        String(Buffer.byteLength(body.source)),
        firstCall(body, USUAL_ROW),
        firstCall(body, HARDEST_ROW),
      ]),
  );
  return [
    {
      title: "SQL function bodies, once per row",
      columns: ["function", "body ns", "library ns", "ratio"],
      rows: speeds,
    },
    {
      title: "SQL function bodies: size and start",
      columns: ["function", "warehouse", "bytes", "first call ms", "on the hardest link"],
      rows: sizes,
    },
  ];
}
