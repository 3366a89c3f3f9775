import { setImmediate as nextTick } from "node:timers/promises";
import { type ChainContext, followChain } from "./chain.ts";
import { siteOf } from "./hosts.ts";
import type { Input } from "./input.ts";
import { blankEntry, type Entry } from "./journal/entry.ts";
import { listLabels } from "./labels.ts";
import { continuation } from "./resume.ts";

const LINES_TO_A_WRITE = 2000;

/** The keys that need requests, by the host that each asks first. */
export class Queue {
  total = 0;
  done = 0;
  failed = 0;
  postponed = 0;
  readonly #context: ChainContext;
  readonly #input: Input;
  /** The longest first, since at one request a delay that one decides when the job ends. */
  readonly #keysByHost: string[][];
  #doneOfLongest = 0;

  /** Writes at once the lines of the keys that need no request. */
  constructor(input: Input, context: ChainContext) {
    this.#context = context;
    this.#input = input;
    const { journal, scope, links } = context;
    const byHost = new Map<string, string[]>();
    let skipped: Entry[] = [];
    for (const key of input.wanted.keys()) {
      const entry = this.#startOf(key);
      if (!entry) {
        input.rowsWithoutKey++;
        continue;
      }
      const url = new URL(entry.final_url);
      entry.skipped = scope.skipReason(url);
      if (entry.skipped === null) {
        const site = siteOf(url.hostname);
        if (!byHost.get(site)?.push(key)) byHost.set(site, [key]);
        this.total++;
        continue;
      }
      entry.final_normalized_url = entry.hops === 0 ? key : links.key(entry.final_url);
      input.wanted.delete(key);
      if (skipped.push(entry) < LINES_TO_A_WRITE) continue;
      journal.append(skipped);
      skipped = [];
    }
    journal.append(skipped);
    this.#keysByHost = [...byHost.values()].sort((a, b) => b.length - a.length);
  }

  /** How much of the job is done, from 0 to 1. Small hosts finish early, so the count of links alone would flatter. */
  get fraction(): number {
    return Math.min(this.done / this.total, this.#doneOfLongest / (this.#keysByHost[0]?.length ?? 1));
  }

  /** Resolves when every key has its line, and rejects at the first error that is not a link's own. */
  run(): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.total === 0) return resolve();
      const feed = async (keys: string[]): Promise<void> => {
        for (const key of keys) {
          await new Promise<void>((moveOn) => {
            this.#resolve(key, moveOn).then(() => {
              if (keys === this.#keysByHost[0]) this.#doneOfLongest++;
              if (this.done === this.total) resolve();
              moveOn();
            }, reject);
          });
          // A long row of links that need no request must not hold up the other hosts.
          await nextTick();
          if (this.#context.scheduler.stopped) return;
        }
      };
      // Hosts are taken on only as fast as there is room, so a million of them cost no more than their keys.
      const admit = async (): Promise<void> => {
        for (const keys of this.#keysByHost) {
          await this.#context.scheduler.spareSlot();
          feed(keys).catch(reject);
        }
      };
      admit().catch(reject);
    });
  }

  async #resolve(key: string, moveOn: () => void): Promise<void> {
    const start = this.#startOf(key);
    const entry = start && (await followChain(start, this.#context, moveOn));
    if (entry) this.#context.journal.append([entry]);
    this.#input.wanted.delete(key);
    this.done++;
    if (entry?.error) this.failed++;
    if (entry?.retry_at) this.postponed++;
  }

  /** Undefined for a key that is not an http(s) address, which only unusual options let through. */
  #startOf(key: string): Entry | undefined {
    const { journal, links, scope } = this.#context;
    const earlier = journal.get(key);
    // A link that failed starts over: where it led last time may be the cause.
    if (earlier?.error === null) return continuation(earlier, scope);
    const wanted = this.#input.wanted.get(key);
    const link = wanted && links.link(wanted.spelling);
    if (!link) return undefined;
    const entry = blankEntry(key, scope.revealShortLink(link, key).href, links.fingerprint);
    entry.labels = earlier?.labels ?? listLabels(wanted.newLabels);
    return entry;
  }
}
