import { describe, expect, test, vi } from "vitest";
import { ALLOWED_HOSTS, SECRET, signedPath, startWorkers, TOKEN } from "./support/workerd.ts";

const APP = "https://app.example.com";
const { usual, guarded, anyOrigin, redirectsOnly, limited, faulty, logs } = await startWorkers({
  usual: { vars: { ALLOWED_HOSTS, SIGNING_SECRETS: SECRET } },
  guarded: {
    vars: {
      ALLOWED_HOSTS,
      API_TOKEN: `${TOKEN},an-older-token-0123456789`,
      CORS_ORIGINS: `http://localhost:3000, ${APP.toUpperCase()}/`,
    },
  },
  anyOrigin: { vars: { CORS_ORIGINS: "*" } },
  redirectsOnly: { vars: { ALLOWED_HOSTS, API: "off", PLAYGROUND: false } },
  limited: {
    vars: { ALLOWED_HOSTS, API_TOKEN: TOKEN, CORS_ORIGINS: "*" },
    ratelimits: { RATE_LIMITER: { namespace_id: "1", simple: { limit: 2, period: 60 } } },
  },
  // Faults whose messages quote the link, as a runtime's own may.
  faulty: {
    script: `import { createWorker } from "samelink/worker";
      const worker = createWorker();
      export default { fetch(request) {
        const fail = () => { throw new TypeError("Cannot handle\\n    at " + request.url); };
        crypto.subtle.verify = fail;
        return worker.fetch(request, { ALLOWED_HOSTS: "example.com", SIGNING_SECRETS: "${SECRET}", RATE_LIMITER: { limit: fail } });
      } };`,
  },
});

describe("API_TOKEN", () => {
  const bearing = (Authorization?: string) => ({ headers: Authorization ? { Authorization } : {} });

  test.each([undefined, "Bearer", `Bearer ${TOKEN}x`, `Bearer ${TOKEN.slice(0, -1)}`, `Basic ${TOKEN}`, TOKEN])(
    "refuses Authorization: %s on every route of the API",
    async (authorization) => {
      for (const path of [
        "/v1/normalize?url=a.example",
        "/v1/explain?url=a.example",
        "/v1/version",
        "/v1/openapi.json",
        "/%761/version",
      ]) {
        expect(await guarded.send(path, bearing(authorization))).toMatchObject({
          status: 401,
          headers: { "www-authenticate": 'Bearer realm="samelink"' },
          json: { error: { code: "unauthorized" } },
        });
      }
      expect((await guarded.post({ urls: [] }, bearing(authorization).headers)).status).toBe(401);
    },
  );

  test("accepts each of its tokens, and leaves redirects open", async () => {
    for (const authorization of [`Bearer ${TOKEN}`, "bearer an-older-token-0123456789"]) {
      expect(await guarded.send("/v1/version", bearing(authorization))).toMatchObject({
        status: 200,
        headers: { "cache-control": "no-store" },
      });
    }
    expect((await guarded.follow("example.com")).status).toBe(302);
  });
});

describe("CORS_ORIGINS", () => {
  const allowedOrigin = async (worker, Origin: string, path = "/v1/version") =>
    (await worker.send(path, { headers: { Origin } })).headers["access-control-allow-origin"];

  test("lets in only the origins that it lists, and none by default", async () => {
    expect(await allowedOrigin(usual, APP)).toBeUndefined();
    expect(await allowedOrigin(anyOrigin, APP)).toBe("*");
    expect(await allowedOrigin(anyOrigin, APP, "/v1/normalize?url=")).toBe("*");
    expect(await allowedOrigin(guarded, APP)).toBe(APP);
    for (const other of [`${APP}.evil.test`, "http://app.example.com", "null"]) {
      expect(await allowedOrigin(guarded, other)).toBeUndefined();
    }
  });

  test("answers a preflight without a token", async () => {
    const headers = { Origin: APP, "Access-Control-Request-Method": "POST" };
    expect(await guarded.send("/v1/normalize", { method: "OPTIONS", headers })).toMatchObject({
      status: 204,
      headers: {
        "access-control-allow-origin": APP,
        "access-control-allow-headers": "Authorization,Content-Type",
        vary: expect.stringContaining("Origin"),
      },
    });
  });
});

test("the API and the playground can be turned off", async () => {
  for (const path of ["/", "/v1/version", "/v1/openapi.json", "/v1/normalize?url=example.com"]) {
    expect([(await usual.send(path)).status, (await redirectsOnly.send(path)).status]).toEqual([200, 404]);
  }
  expect((await redirectsOnly.follow("example.com")).status).toBe(302);
});

describe("RATE_LIMITER", () => {
  const from = (address: string) => ({ headers: { "CF-Connecting-IP": address } });

  /** Five calls pass a limit of two even if a new period starts among them. */
  async function firstRefusal(path: string, address: (call: number) => string) {
    for (let call = 0; call < 5; call++) {
      const answer = await limited.send(path, from(address(call)));
      if (answer.status === 429) return { call, ...answer };
    }
  }

  test("answers 429 with Retry-After to a client over the limit, and to no other", async () => {
    const refusal = await firstRefusal("/r?url=example.com", () => "192.0.2.1");
    expect(refusal).toMatchObject({ headers: { "retry-after": "60" }, json: { error: { code: "rate_limited" } } });
    expect(refusal.call).toBeGreaterThanOrEqual(2);
    expect(await firstRefusal("/r?url=example.com", (call) => `192.0.2.${10 + call}`)).toBeUndefined();
  });

  test("counts guesses at the token, and lets a page read the refusal", async () => {
    expect((await firstRefusal("/v1/version", () => "192.0.2.2")).headers).toMatchObject({
      "access-control-allow-origin": "*",
      "access-control-expose-headers": "Retry-After",
    });
  });

  test("counts an IPv6 network as one client", async () => {
    expect(await firstRefusal("/r?url=example.com", (call) => `2001:db8::${call + 1}:0:0:1`)).toBeDefined();
    expect(await firstRefusal("/r?url=example.com", (call) => `2001:db8:1:${call + 1}::1`)).toBeUndefined();
  });
});

test("logs never hold a link's query, even when something fails", async () => {
  const link = "https://other.example/?email=private";
  await usual.follow(link);
  await usual.follow(`ftp:${link}`);
  await usual.post({ urls: [link], options: { [link]: true } });
  expect((await faulty.follow(link.replace("other.example", "example.com"))).status).toBe(302);
  const { status, text } = await faulty.send(signedPath(faulty.host, link));
  expect([status, JSON.parse(text).error.code]).toEqual([500, "internal_error"]);

  await vi.waitFor(
    () => expect(logs.join("\n")).toMatch(/RATE_LIMITER failed: TypeError.*A request failed: TypeError\s+at /s),
    30_000,
  );
  expect(logs.join("\n") + text).not.toMatch(/private|test-secret/);
});
