import { formatDuration } from "../../support/progress.ts";
import { asFault, Fault } from "../fault.ts";
import { siteOf } from "../hosts.ts";
import { retryAfterMs } from "./headers.ts";
import type { Answer, Http, Method } from "./http.ts";
import { OutageWatch } from "./outage.ts";
import { isRedirect, isSuccess } from "./redirect.ts";
import type { Scheduler } from "./scheduler.ts";

export interface RetryOptions {
  retries: number;
  delayMs: number;
  notify(message: string): void;
}

/** Told when a link starts to wait on its own account, with the time until which its host asked for peace. */
export type OnBackOff = (hostPausedUntil: number | undefined) => void;

/** With these a server speaks of all our requests, not of one link. */
const SLOW_DOWN = [429, 503];
/** 520 and above are Cloudflare's words for an origin that is down. */
const PASSING = [...SLOW_DOWN, 408, 425, 500, 502, 504, 520, 521, 522, 523, 524];
/** What a lost network looks like. */
const UNREACHED = ["dns", "connection", "timeout"];

const MIN_BACK_OFF_MS = 250;
const MAX_BACK_OFF_MS = 10 * 60_000;
const NOTABLE_PAUSE_MS = 60_000;

/** Servers refuse HEAD in every way: 405 and 501 as they should, but also 400, 403, 404, 500 or by hanging up. */
function mayBeRefusedHead({ reason, status, retryAfterMs }: Fault): boolean {
  if (status === undefined) return ["connection", "timeout", "bad_response"].includes(reason);
  return status >= 400 && status !== 410 && !SLOW_DOWN.includes(status) && retryAfterMs === undefined;
}

/** Requests that wait their turn, obey `Retry-After`, and are repeated after a passing fault. */
export class PoliteClient {
  readonly #http: Http;
  readonly #scheduler: Scheduler;
  readonly #options: RetryOptions;
  readonly #outage: OutageWatch;
  readonly #refusesHead = new Set<string>();

  constructor(http: Http, scheduler: Scheduler, options: RetryOptions) {
    this.#http = http;
    this.#scheduler = scheduler;
    this.#options = options;
    this.#outage = new OutageWatch({ sleep: (time) => scheduler.sleep(time), notify: options.notify });
  }

  /** `read` gets a success or a redirect. Any other status is a Fault, like the failures of the network. */
  async request<Result>(
    url: URL,
    firstMethod: Method,
    onBackOff: OnBackOff,
    read: (answer: Answer) => Result | Promise<Result>,
  ): Promise<Result> {
    const site = siteOf(url.hostname);
    let method = this.#refusesHead.has(site) ? "GET" : firstMethod;
    for (let failures = 0; ; ) {
      const backOffMs = this.#backOffMs(failures);
      const outcome = await this.#scheduler.turn(site, () => this.#ask(url, method, backOffMs, read));
      if (!(outcome instanceof Fault)) return outcome;
      if (UNREACHED.includes(outcome.reason) && (await this.#outage.sitOut())) continue;

      if (method === "HEAD" && mayBeRefusedHead(outcome)) {
        method = "GET";
        if (outcome.status === 405 || outcome.status === 501) this.#refusesHead.add(site);
        if (outcome.status !== undefined) continue;
      }
      if (!outcome.passing || failures++ === this.#options.retries) throw outcome;
      onBackOff(outcome.retryAfterMs === undefined ? undefined : Date.now() + outcome.retryAfterMs);
      // When the whole host is paused, the next turn does the waiting.
      if (outcome.retryAfterMs === undefined) await this.#scheduler.sleep(backOffMs);
    }
  }

  /** Twice the delay, doubling with each failure, and up to a quarter more so that retries do not bunch. */
  #backOffMs(failures: number): number {
    const base = Math.max(2 * this.#options.delayMs, MIN_BACK_OFF_MS);
    return Math.min(base * 2 ** failures, MAX_BACK_OFF_MS) * (1 + Math.random() / 4);
  }

  #ask<Result>(
    url: URL,
    method: Method,
    backOffMs: number,
    read: (answer: Answer) => Result | Promise<Result>,
  ): Promise<Result | Fault> {
    let answered: number | undefined;
    const check = (answer: Answer): Result | Promise<Result> => {
      const { status, headers } = answer;
      answered = status;
      this.#outage.answered(url.hostname);
      if (isSuccess(status) || isRedirect(status)) return read(answer);
      const asked = retryAfterMs(headers);
      const pause = asked !== undefined || SLOW_DOWN.includes(status) ? Math.max(asked ?? 0, backOffMs) : undefined;
      if (pause !== undefined) this.#pause(siteOf(url.hostname), pause);
      throw new Fault(`http_${status}`, {
        passing: pause !== undefined || PASSING.includes(status),
        retryAfterMs: pause,
      });
    };
    return this.#http.request(url, method, check).catch((error) => {
      const fault = asFault(error);
      fault.status = answered;
      return fault;
    });
  }

  #pause(site: string, milliseconds: number): void {
    this.#scheduler.pause(site, milliseconds);
    if (milliseconds >= NOTABLE_PAUSE_MS) {
      this.#options.notify(`${site} asks for a pause of ${formatDuration(milliseconds)}.`);
    }
  }
}
