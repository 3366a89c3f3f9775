import { lookup } from "node:dns/promises";
import { isIP } from "node:net";

export interface OutageOptions {
  sleep(milliseconds: number): Promise<void>;
  notify(message: string): void;
  /** Rejects when the name cannot be looked up. */
  lookUp?(hostname: string): Promise<unknown>;
}

const WITNESSES = 3;
const RECHECK_MS = 10_000;

/**
 * Tells a dead host from a laptop that has lost its network, which would else fail every link in the queue.
 * The witnesses are the last few names that answered: when none of them can be looked up, the fault is ours.
 */
export class OutageWatch {
  readonly #options: OutageOptions;
  #witnesses: string[] = [];
  #check: Promise<boolean> | undefined;

  constructor(options: OutageOptions) {
    this.#options = options;
  }

  answered(hostname: string): void {
    if (isIP(hostname) !== 0 || hostname.startsWith("[") || this.#witnesses.includes(hostname)) return;
    this.#witnesses = [hostname, ...this.#witnesses].slice(0, WITNESSES);
  }

  /** False when the network is up. Otherwise true, once it is back. */
  sitOut(): Promise<boolean> {
    this.#check ??= this.#waitForNetwork().finally(() => {
      this.#check = undefined;
    });
    return this.#check;
  }

  async #waitForNetwork(): Promise<boolean> {
    if (await this.#isOnline()) return false;
    this.#options.notify("The network seems to be down. Waiting for it.");
    do await this.#options.sleep(RECHECK_MS);
    while (!(await this.#isOnline()));
    this.#options.notify("The network is back.");
    return true;
  }

  async #isOnline(): Promise<boolean> {
    const { lookUp = lookup } = this.#options;
    for (const name of this.#witnesses) {
      const [outcome] = await Promise.allSettled([lookUp(name)]);
      if (outcome.status === "fulfilled") return true;
    }
    return this.#witnesses.length === 0;
  }
}
