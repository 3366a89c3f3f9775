import type { V4WorkerOptions } from "miniflare";

/**
 * Stands in for a zone's DNS record. Whatever a Worker fetches goes to the http server at `origin`,
 * if that Worker names this one as its `outboundService`.
 */
export function localZone(name: string, origin: URL): V4WorkerOptions {
  return {
    name,
    modules: true,
    script: "export default { fetch: (request, env) => env.ORIGIN.fetch(request) };",
    compatibilityDate: "2026-12-01",
    serviceBindings: { ORIGIN: { external: { address: `${origin.hostname}:${origin.port || 80}`, http: {} } } },
  };
}
