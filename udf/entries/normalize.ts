import { run } from "../../src/normalize/run.ts";
import type { Settings } from "../../src/normalize/settings.ts";
import { warmPlan } from "../warm-plan.ts";

export default function (settings: Settings): (link: unknown) => string | null {
  const plan = warmPlan(settings);
  return (link) => {
    const outcome = run(link, plan);
    return typeof outcome === "string" ? outcome : null;
  };
}
