import { logFailure } from "../answer-error.ts";
import { Refusal } from "../refusal.ts";

/** Passes a request on. On a zone route, `fetch` reaches the origin behind the zone's DNS record. */
export async function askOrigin(request: Request): Promise<Response> {
  try {
    return await fetch(request, { redirect: "manual" });
  } catch (error) {
    logFailure("The origin did not answer", error);
    throw new Refusal("bad_gateway", "The site behind this address did not answer.");
  }
}
