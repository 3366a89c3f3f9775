// Most links that are cleaned need nothing at all. Saying so at once saves them a tenth of their time.
import type { Place } from "../place.ts";

/** Whether a link that is a scheme, a tidy start with a path, and no more, is its own result. */
export function leavesBareLinks({ plan, site, userSite }: Place): boolean {
  const { stripScheme, forceScheme, stripWww, stripTrailingSlash, stripIndex, lowercase } = plan.settings;
  if (stripScheme || site.isNamed || userSite) return false;
  return !(forceScheme || stripWww || stripTrailingSlash || stripIndex || lowercase);
}
