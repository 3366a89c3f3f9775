// `url_details` passes text from body to body: the key's parts, one on a line, and before them the host once more,
// which `rootDomain` turns into the root. No part can hold a line break, since the parser drops or escapes it.

import { asColumns, completeDetails } from "../../../src/detail-fields.ts";
import { orNull } from "../../../src/errors.ts";
import { keyParts } from "../../../src/normalize/key-parts.ts";
import type { Plan } from "../../../src/normalize/plan.ts";
import type { TextFunction } from "../answers.ts";
import { orDecline } from "../decline.ts";
import { type QuickData, quickPlan, type WholeData, wholePlan } from "../plans.ts";

function linesBy(plan: Plan): TextFunction {
  return (link) => {
    const it = orNull(keyParts(link, plan));
    return it && [it.host, it.normalizedUrl, it.host, it.parentNormalizedUrl, it.path, it.queryString].join("\n");
  };
}

export function parts(data: WholeData): TextFunction {
  return linesBy(wholePlan(data));
}

export function quickParts(data: QuickData): TextFunction {
  return orDecline(linesBy(quickPlan(data)));
}

export function details(): (lines: unknown) => Record<string, string> | null {
  return (lines) => {
    if (typeof lines !== "string") return null;
    const [root = "", normalizedUrl = "", host = "", parentNormalizedUrl = "", path = "", queryString = ""] =
      lines.split("\n");
    return asColumns(completeDetails({ normalizedUrl, host, parentNormalizedUrl, path, queryString }, root));
  };
}
