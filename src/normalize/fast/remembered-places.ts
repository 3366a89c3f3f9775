// Most links on a named host share it with many others, so a plan searches for each host's rules only once.
import { MAX_HOST_LENGTH } from "../../rules/hosts.ts";
import type { Place } from "../place.ts";
import type { Plan } from "../plan.ts";

/** A site can have any number of subdomains, so a plan forgets its places when it has so many. */
const MAX_PLACES = 2000;

export function rememberedPlace(host: string, plan: Plan, search: (host: string, plan: Plan) => Place): Place {
  const { places } = plan;
  let place = places.get(host);
  if (place) return place;
  place = search(host, plan);
  if (host.length > MAX_HOST_LENGTH) return place;
  if (places.size >= MAX_PLACES) places.clear();
  // A copy, since a slice would keep all of the text that it was cut from in memory.
  places.set([...host].join(""), place);
  return place;
}
