import { upperCaseEscapes } from "./escapes.ts";
import { isOn, type Options } from "./options.ts";

export function normalizeFragment(fragment: string | null, options: Options): string | null {
  if (fragment === null || options.stripHash) return null;
  if (!isOn(options.stripTextFragment)) return upperCaseEscapes(fragment);
  const directive = fragment.search(/:~:text=/i);
  return upperCaseEscapes(directive < 0 ? fragment : fragment.slice(0, directive)) || null;
}
