import { test } from "vitest";
import { corpora } from "../support/data.ts";
import { expectLibraryResults } from "../worker/support/agreement.ts";
import { startWorkers } from "../worker/support/workerd.ts";

const { worker } = await startWorkers({ worker: { vars: { ALLOWED_HOSTS: "*" } } });

// Every tenth link goes through the batch route, and every hundredth through the other two.
test.each(corpora())("in workerd, the Worker gives the library's results on a sample of $name", ({ links }) =>
  expectLibraryResults(
    worker,
    links.filter((_, i) => i % 10 === 0),
    10,
  ),
);
