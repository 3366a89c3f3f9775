export { sortedByInsertion } from "../../../handed/normalize/fast/insertion-sort.ts";
