import { editionData } from "./editions.ts";
import { respell, SAFE } from "./parse/spelling.ts";
import { shapeCompiler } from "./rules/conditions.ts";
import type { Edition } from "./version.ts";

/** Makes the test of whether a query holds a signature, by which the edition leaves a link whole. */
export function signatureTest(edition: Edition): (query: string) => boolean {
  const signature = shapeCompiler(editionData(edition).shapes)("signature");
  return (query) => signature.test(respell(query, SAFE));
}
