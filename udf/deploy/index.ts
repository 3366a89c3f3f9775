import { bigQueryConnector } from "../bigquery/connect.ts";
import type { WarehouseName } from "../dialect.ts";
import { snowflakeConnector } from "../snowflake/connect.ts";
import type { Connector } from "./warehouse.ts";

export { runDeployment } from "./deploy.ts";
export { Http } from "./http.ts";
export { planDeployment, statementsOf } from "./steps.ts";

export const CONNECTORS: Record<WarehouseName, Connector> = {
  bigquery: bigQueryConnector,
  snowflake: snowflakeConnector,
};
