import type { Hono } from "hono";
import { type Config, createNormalizer, type Normalizer, type Preset } from "../../src/index.ts";
import { REVISION, VERSION } from "../../src/version.ts";
import { optionsFor, PRESETS } from "../options.ts";
import { linkParam, optionalParam, queryOf } from "../query.ts";
import { onlyMethods, Refusal } from "../refusal.ts";
import { normalizeBatch } from "./batch.ts";
import { readBatch } from "./batch-body.ts";
import { openApiDocument } from "./openapi.ts";

// Results change with the config, and may sit behind a token, so no cache keeps them.
const HEADERS = {
  "Content-Type": "application/json",
  "Cache-Control": "no-store",
  "X-Content-Type-Options": "nosniff",
};

const jsonText = (text: string): Response => new Response(text, { headers: HEADERS });
const json = (value: unknown): Response => jsonText(JSON.stringify(value));

export function addApiRoutes(app: Hono, config: Config, needsToken: boolean): void {
  const normalizers: Record<Preset, Normalizer> = {
    key: createNormalizer(optionsFor(config, "key")),
    link: createNormalizer(optionsFor(config, "link")),
    safe: createNormalizer(optionsFor(config, "safe")),
  };

  function readQuestion(requestUrl: string): { input: string; normalizer: Normalizer } {
    const query = queryOf(requestUrl);
    const name = optionalParam(query, "preset") ?? "key";
    const preset = PRESETS.find((known) => known === name);
    if (!preset) throw new Refusal("invalid_options", `The preset must be one of ${PRESETS.join(", ")}.`);
    return { input: linkParam(query), normalizer: normalizers[preset] };
  }

  app
    .get("/v1/normalize", (c) => {
      const { input, normalizer } = readQuestion(c.req.url);
      return json({ input, output: normalizer.normalize(input) });
    })
    .post(async (c) => jsonText(normalizeBatch(await readBatch(c.req.raw), config)))
    .all(onlyMethods("GET, HEAD, POST"));

  app
    .get("/v1/explain", (c) => {
      const { input, normalizer } = readQuestion(c.req.url);
      return json(normalizer.explain(input));
    })
    .all(onlyMethods("GET, HEAD"));

  app
    .get("/v1/version", () => {
      const fingerprints = { key: normalizers.key.fingerprint, link: normalizers.link.fingerprint };
      return json({ version: VERSION, revision: REVISION, fingerprints });
    })
    .all(onlyMethods("GET, HEAD"));

  app.get("/v1/openapi.json", () => json(openApiDocument(needsToken))).all(onlyMethods("GET, HEAD"));
}
