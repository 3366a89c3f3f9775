export { nameTable } from "../../handed/rules/name-table.ts";
