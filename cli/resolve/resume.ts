import { siteOf } from "./hosts.ts";
import { blankEntry, type Entry } from "./journal/entry.ts";
import type { Scheduler } from "./net/scheduler.ts";
import type { PageReader } from "./pages/page-reader.ts";
import type { Scope } from "./scope.ts";

export interface ResumeContext {
  scope: Scope;
  scheduler: Scheduler;
  reader: PageReader | undefined;
  retryErrors: boolean;
}

/**
 * Takes over what a line of an earlier run knows, and says whether its key is finished. A line does not hold the
 * flags that it was made with: it says where its chain stopped, and that is judged by the flags of this run.
 */
export function reviewEntry(entry: Entry, { scope, scheduler, reader, retryErrors }: ResumeContext): boolean {
  if (entry.retry_at !== null) {
    const pause = Date.parse(entry.retry_at) - Date.now();
    if (pause > 0) scheduler.pause(siteOf(new URL(entry.final_url).hostname), pause);
    return false;
  }
  if (entry.error !== null) return !retryErrors;
  if (entry.skipped === null) return reader?.adopt(entry) ?? true;
  if (scope.isBeyondReach(entry.final_url, entry.final_normalized_url)) return true;
  return scope.skipReason(scope.revealShortLink(new URL(entry.final_url))) !== null;
}

/** The entry from which an earlier run's chain goes on, without asking again for the hops that it has made. */
export function continuation(earlier: Entry, scope: Scope): Entry {
  const { normalized_url, url, fingerprint, labels, status, hops, fetched_at } = earlier;
  const final_url = scope.revealShortLink(new URL(earlier.page_url ?? earlier.final_url)).href;
  return { ...blankEntry(normalized_url, url, fingerprint), final_url, labels, status, hops, fetched_at };
}
