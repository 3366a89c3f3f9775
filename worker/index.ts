import { resolveConfig } from "../src/config.ts";
import { createHandler } from "./app.ts";
import type { WorkerEnv } from "./env.ts";
import type { Handler } from "./redirect/shortcut.ts";

export type { WorkerEnv };

/**
 * What a Worker's module exports as its default.
 *
 * @example
 * const worker: SamelinkWorker = createWorker();
 * const response = await worker.fetch(request, { ALLOWED_HOSTS: "example.com" });
 */
export interface SamelinkWorker {
  fetch(request: Request, env?: WorkerEnv): Response | Promise<Response>;
}

const NO_SETTINGS: WorkerEnv = {};

/**
 * Makes the Cloudflare Worker: redirects at `/r`, the API at `/v1` and the playground at `/`.
 * `config` is the content of samelink.config.json. A bad one throws at once, so that the Worker never starts.
 *
 * @example
 * import { createWorker } from "samelink/worker";
 * import config from "./samelink.config.json";
 *
 * export default createWorker(config);
 */
export function createWorker(config: object = {}): SamelinkWorker {
  resolveConfig(config);
  // Every request gets the same `env` object until the settings change, so they are read once.
  const handlers = new WeakMap<WorkerEnv, Handler>();
  return {
    fetch(request, env = NO_SETTINGS) {
      let handle = handlers.get(env);
      if (!handle) {
        handle = createHandler(config, env);
        handlers.set(env, handle);
      }
      return handle(request);
    },
  };
}
