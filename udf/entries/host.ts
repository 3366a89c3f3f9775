import { keyParts } from "../../src/normalize/key-parts.ts";
import type { Settings } from "../../src/normalize/settings.ts";
import { warmPlan } from "../warm-plan.ts";

export default function (settings: Settings): (link: unknown) => string | null {
  const plan = warmPlan(settings);
  return (link) => {
    const parts = keyParts(link, plan);
    return typeof parts === "number" ? null : parts.host;
  };
}
