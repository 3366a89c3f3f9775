import { randomUUID } from "node:crypto";
import { Database } from "./database.ts";
import { newKeyPair, verifiedClaims } from "./jwt.ts";
import { type Answer, type Call, cellText, serve } from "./server.ts";
import { readStatements } from "./statements.ts";

const accountKey = newKeyPair();
export const ACCESS_TOKEN = "ya29.secret";

const EMAIL = "deployer@proj.iam.gserviceaccount.com";
const PAGE_ROWS = 10;

export const googleError = (status: number, reason: string, message = reason): Answer => ({
  status,
  json: { error: { code: status, message, errors: [{ reason, message }] } },
});

function grantToken({ method, headers, body }: Call): Answer {
  const form = new URLSearchParams(body);
  const claims = verifiedClaims(form.get("assertion") ?? "", accountKey.publicKey);
  const isRight =
    method === "POST" &&
    headers["content-type"] === "application/x-www-form-urlencoded" &&
    form.get("grant_type") === "urn:ietf:params:oauth:grant-type:jwt-bearer" &&
    claims?.iss === EMAIL &&
    claims.aud === "https://oauth2.googleapis.com/token" &&
    claims.scope === "https://www.googleapis.com/auth/cloud-platform";
  return isRight
    ? { status: 200, json: { access_token: ACCESS_TOKEN, expires_in: 3599 } }
    : { status: 400, json: { error: "invalid_grant", error_description: "Invalid JWT Signature." } };
}

/**
 * BigQuery's REST API for the project `proj`, whose dataset `samelink` is in the EU; uploads to the bucket `code`;
 * and Google's tokens at /token. A SELECT must be polled and comes in pages. Replacing a routine clears its grants.
 */
export async function bigQueryServer(prelude = "") {
  const database = new Database("bigquery", ["proj"], prelude);
  database.schemas.add("proj.samelink");
  const locations = new Map([["samelink", "EU"]]);
  const byRequestId = new Map<string, Answer>();
  const jobs = new Map();

  function page(job, start: number): Answer {
    if (job.error) return googleError(400, "invalidQuery", job.error);
    const rows = job.rows.slice(start, start + PAGE_ROWS).map((row) => ({ f: row.map((v) => ({ v: cellText(v) })) }));
    const pageToken = start + PAGE_ROWS < job.rows.length ? String(start + PAGE_ROWS) : undefined;
    const errors = [{ reason: "warning", message: "Only a warning." }];
    const json = { jobComplete: true, jobReference: job.jobReference, pageToken, errors };
    return { status: 200, json: rows.length > 0 ? { ...json, rows } : json };
  }

  function startJob({ query, location = "US", useLegacySql, useQueryCache }): Answer {
    if (useLegacySql !== false) return googleError(400, "invalidQuery", "Legacy SQL has no such syntax");
    const [statement] = readStatements(query, "bigquery");
    if (statement.kind === "query" && useQueryCache !== false) return googleError(400, "invalid", "From the cache");
    const dataset = /`proj\.(\w+)/.exec(query)[1];
    if (statement.kind === "schema" && !locations.has(dataset)) locations.set(dataset, location);
    if (locations.get(dataset) !== location) return googleError(404, "notFound", `Not found in ${location}`);

    const job = { jobReference: { projectId: "proj", jobId: randomUUID(), location }, polls: 0 };
    try {
      job.rows = database.execute(statement);
    } catch (error) {
      job.error = error.message;
    }
    jobs.set(job.jobReference.jobId, job);
    const running = { status: 200, json: { jobComplete: false, jobReference: job.jobReference } };
    return statement.kind === "query" ? running : page(job, 0);
  }

  function submit(request): Answer {
    if (!/^[ -~]{1,36}$/.test(request.requestId ?? "")) return googleError(400, "invalid", "Bad requestId");
    if (!byRequestId.has(request.requestId)) byRequestId.set(request.requestId, startJob(request));
    return byRequestId.get(request.requestId);
  }

  function results(jobId: string, parameters: URLSearchParams): Answer {
    const job = jobs.get(jobId);
    if (!job || job.jobReference.location !== parameters.get("location")) return googleError(404, "notFound");
    if (job.polls++ === 0) return { status: 200, json: { jobComplete: false, jobReference: job.jobReference } };
    return page(job, Number(parameters.get("pageToken")));
  }

  function routine(name: string, action: string | undefined, body: string): Answer {
    const found = database.functions.get(name);
    if (!found) return googleError(404, "notFound");
    if (!action)
      return { status: 200, json: { routineType: "SCALAR_FUNCTION", description: found.comment || undefined } };
    if (action === "setIamPolicy") found.grants = JSON.parse(body).policy.bindings;
    return { status: 200, json: { etag: "ACAB", bindings: found.grants } };
  }

  function upload(parameters: URLSearchParams, body: string): Answer {
    const uri = `gs://code/${parameters.get("name")}`;
    if (parameters.get("uploadType") !== "media") return googleError(400, "invalid");
    // The deployer may create objects, but not overwrite them.
    if (database.files.has(uri)) return googleError(parameters.get("ifGenerationMatch") === "0" ? 412 : 403, "exists");
    database.files.set(uri, body);
    return { status: 200, json: {} };
  }

  const server = await serve((call) => {
    const { method, url, headers, body } = call;
    if (url.pathname === "/token") return grantToken(call);
    if (headers.authorization !== `Bearer ${ACCESS_TOKEN}`) {
      return googleError(401, "authError", `Invalid credentials: ${headers.authorization}`);
    }
    const route = `${method} ${url.pathname.replace("/bigquery/v2/projects/proj/", "")}`;
    if (route === "POST /upload/storage/v1/b/code/o") return upload(url.searchParams, body);
    if (route === "POST queries") return submit(JSON.parse(body));
    if (route.startsWith("GET queries/")) return results(route.slice("GET queries/".length), url.searchParams);
    const [, dataset, name, action] = /^\w+ datasets\/(\w+)(?:\/routines\/(\w+)(?::(\w+))?)?$/.exec(route) ?? [];
    if (!locations.has(dataset) || method !== (action ? "POST" : "GET")) return googleError(404, "notFound");
    return name
      ? routine(`proj.${dataset}.${name}`, action, body)
      : { status: 200, json: { location: locations.get(dataset) } };
  });

  const keyFile = (privateKey = accountKey.privateKey) => ({
    type: "service_account",
    project_id: "proj",
    client_email: EMAIL,
    private_key: privateKey.export({ type: "pkcs8", format: "pem" }),
    token_uri: `${server.url}/token`,
  });
  const env = { GOOGLE_CLOUD_PROJECT: "proj", GOOGLE_OAUTH_ACCESS_TOKEN: ACCESS_TOKEN };
  return Object.assign(server, { target: "bigquery", database, locations, keyFile, env, schema: "proj.samelink" });
}
