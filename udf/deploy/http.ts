import { setTimeout as sleep } from "node:timers/promises";
import { VERSION } from "../../src/version.ts";
import { DeployError, SetupError } from "../errors.ts";

const ATTEMPTS = 6;
const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 60_000;
// Snowflake holds a request for 45 s before it answers 202.
const REQUEST_TIMEOUT_MS = 90_000;
const POLL_TIMEOUT_MS = 10 * 60_000;

/** A wrong address or certificate, which no retry mends. */
const WRONG_ADDRESS = /^(ENOTFOUND|ECONNREFUSED)$|CERT|^ERR_(TLS|SSL)|^UNABLE_TO_|^bad port$/;

export interface Request {
  url: string;
  method?: "GET" | "POST";
  headers?: Record<string, string>;
  body?: string;
}

export interface Reply<Body> {
  status: number;
  /** The JSON of the answer. Empty if there was none, as when a proxy answers. */
  body: Partial<Body>;
}

/** Too many requests, or a fault of the server that may pass. */
export const isPassingStatus = (status: number): boolean => [429, 500, 502, 503, 504].includes(status);

/** Checks an address that credentials will be sent to. `source` names the flag or variable that it came from. */
export function secureUrl(address: string, source: string): URL {
  if (!URL.canParse(address)) throw new SetupError(`${source} is not a URL. It should start with https://.`);
  const url = new URL(address);
  const onLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);
  if (url.protocol !== "https:" && !(url.protocol === "http:" && onLoopback)) {
    throw new SetupError(`${source} must be an https address, unless it is on loopback: credentials are sent to it.`);
  }
  if (url.username || url.password) throw new SetupError(`${source} must not hold a user name or password.`);
  return url;
}

/** The checked `--endpoint`, ready to have a path appended. */
export function endpointBase(address: string): string {
  const url = secureUrl(address, "--endpoint");
  if (url.search || url.hash) throw new SetupError("--endpoint must not hold a query or a fragment.");
  return url.origin + url.pathname.replace(/\/+$/, "");
}

function parseBody<Body>(text: string): Partial<Body> {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

function networkFault(error: unknown): string {
  const { name, cause } = error as Error & { cause?: { code?: string; message?: string } };
  return name === "TimeoutError" ? "no answer in time" : (cause?.code ?? cause?.message ?? name);
}

/** Sends a deploy's requests: retries with back-off, follows no redirect, and knows which texts are secret. */
export class Http {
  readonly #print: (message: string) => void;
  readonly #secrets = new Set<string>();
  readonly #hostsThatAnswered = new Set<string>();

  constructor(print: (message: string) => void) {
    this.#print = print;
  }

  /** Tells the user of progress. */
  log(message: string): void {
    this.#print(this.redact(message));
  }

  /** Notes a credential, so that `redact` hides it should a server repeat it. */
  secret(value: string): string {
    this.#secrets.add(value);
    return value;
  }

  redact(text: string): string {
    return [...this.#secrets].reduce((rest, secret) => rest.replaceAll(secret, "[hidden]"), text);
  }

  /**
   * Sends `prepare(attempt)` until `shouldRetry` accepts the reply or the attempts run out, and gives the last reply.
   * The request must be safe to repeat, since a lost answer leaves open whether it ran.
   */
  async send<Body>(
    prepare: (attempt: number) => Request | Promise<Request>,
    shouldRetry: (reply: Reply<Body>) => boolean = (reply) => isPassingStatus(reply.status),
  ): Promise<Reply<Body>> {
    for (let attempt = 0; ; attempt++) {
      const request = await prepare(attempt);
      const { host } = new URL(request.url);
      const isLast = attempt === ATTEMPTS - 1;
      const outcome = await this.#fetch<Body>(request).catch(networkFault);
      if (typeof outcome === "string") {
        if (isLast || (WRONG_ADDRESS.test(outcome) && !this.#hostsThatAnswered.has(host))) {
          throw new DeployError(`Cannot reach ${host}: ${outcome}.`);
        }
        await this.backOff(attempt, `Cannot reach ${host}: ${outcome}`);
        continue;
      }
      this.#hostsThatAnswered.add(host);
      if (outcome.status >= 300 && outcome.status < 400) {
        throw new DeployError(`${host} answered with a redirect (${outcome.status}), which a deploy never follows.`);
      }
      if (isLast || !shouldRetry(outcome)) return outcome;
      await this.backOff(attempt, `${host} answered ${outcome.status}`, outcome.retryAfter);
    }
  }

  /** Waits twice as long with each attempt, or as long as the server's Retry-After asks. */
  async backOff(attempt: number, reason: string, retryAfter = ""): Promise<void> {
    const asked = /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
    const doubled = FIRST_WAIT_MS * 2 ** attempt * (1 + Math.random() / 4);
    const wait = Math.min(Number.isNaN(asked) ? doubled : Math.max(asked, 0), LONGEST_WAIT_MS);
    this.log(`${reason}; trying again in ${Math.round(wait / 1000)} s.`);
    await sleep(wait);
  }

  async #fetch<Body>({ url, headers, ...init }: Request): Promise<Reply<Body> & { retryAfter: string }> {
    const response = await fetch(url, {
      ...init,
      headers: { Accept: "application/json", "User-Agent": `samelink/${VERSION}`, ...headers },
      redirect: "manual",
      signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
    });
    const body = parseBody<Body>(await response.text());
    return { status: response.status, body, retryAfter: response.headers.get("Retry-After") ?? "" };
  }
}

/** Calls `next` at growing intervals for as long as `isRunning` holds of the latest reply. */
export async function poll<T>(first: T, isRunning: (reply: T) => boolean, next: () => Promise<T>): Promise<T> {
  const deadline = Date.now() + POLL_TIMEOUT_MS;
  let reply = first;
  for (let wait = 50; isRunning(reply); wait = Math.min(wait * 2, 5000)) {
    if (Date.now() > deadline) throw new DeployError("Gave up on a statement that has run for ten minutes.");
    await sleep(wait);
    reply = await next();
  }
  return reply;
}
