import { type Environment, firstSet, refuseMissing } from "../deploy/environment.ts";
import { endpointBase, type Http } from "../deploy/http.ts";
import type { Connector, LiveFunction, Wanted, Warehouse } from "../deploy/warehouse.ts";
import { SetupError } from "../errors.ts";
import { accountHost } from "./account.ts";
import { type Context, sqlApi, type Table } from "./client.ts";
import { type Login, readLogin } from "./credentials.ts";
import { parseSchema, quotePath, snowflake, storedName } from "./dialect.ts";

function nameIn(env: Environment, variable: string): string | undefined {
  const value = firstSet(env, variable)?.value;
  return value && storedName(value, variable);
}

function locate(flag: string | undefined, env: Environment): string[] {
  const given = flag === undefined ? [] : parseSchema(flag);
  if (given.length === 2) return given;
  const database = nameIn(env, "SNOWFLAKE_DATABASE");
  const schema = given[0] ?? nameIn(env, "SNOWFLAKE_SCHEMA");
  return database ? [database, schema ?? "PUBLIC"] : schema ? [schema] : [];
}

function addressOf(account: string, env: Environment): string {
  const host = firstSet(env, "SNOWFLAKE_HOST")?.value ?? accountHost(account);
  if (!/^[\w-]+(\.[\w-]+)+$/.test(host)) throw new SetupError("SNOWFLAKE_HOST must be a host name alone.");
  return `https://${host}`;
}

/** Picks the function that ours would replace out of the answer to SHOW USER FUNCTIONS. */
function findLive({ columns, rows }: Table, { name, parameterCount }: Wanted): LiveFunction | undefined {
  const overloads = rows
    .map((row) => Object.fromEntries(columns.map((column, i) => [column.toLowerCase(), row[i] ?? ""])))
    .filter((row) => row.name === name.toUpperCase());
  const optional = overloads.find((row) => row.min_num_arguments !== row.max_num_arguments);
  const signature = `(${Array(parameterCount).fill("VARCHAR").join(",")})RETURN`;
  const same = overloads.find((row) => row.arguments?.replace(/\(\d+\)| /g, "").includes(signature));
  if (optional && optional !== same) {
    const obstacle = `${optional.arguments} has optional arguments, so Snowflake allows no other function of its name.`;
    return { comment: "", obstacle };
  }
  const live = same ?? overloads[0];
  return live && { comment: live.description ?? "" };
}

function connect(schema: string[], endpoint: string | undefined, env: Environment, http: Http): Warehouse {
  const account = firstSet(env, "SNOWFLAKE_ACCOUNT")?.value.replace(/\.snowflakecomputing\.com$/i, "") ?? "";
  if (!/^([\w-]+(\.[\w-]+)*)?$/.test(account)) {
    throw new SetupError("SNOWFLAKE_ACCOUNT must be an account identifier, such as myorg-myaccount.");
  }
  const override = endpoint === undefined ? undefined : endpointBase(endpoint);
  const login = readLogin(env, account, http);
  refuseMissing("Snowflake", [
    !account && "SNOWFLAKE_ACCOUNT",
    ...(Array.isArray(login) ? login : []),
    schema.length < 2 && "SNOWFLAKE_DATABASE and SNOWFLAKE_SCHEMA, or --schema DATABASE.SCHEMA",
  ]);
  const context: Context = {
    database: schema[0],
    schema: schema[1],
    warehouse: nameIn(env, "SNOWFLAKE_WAREHOUSE"),
    role: nameIn(env, "SNOWFLAKE_ROLE"),
  };
  const query = sqlApi(override ?? addressOf(account, env), login as Login, context, http);

  return {
    async inspect(wanted): Promise<(LiveFunction | undefined)[]> {
      const functions = await query(`SHOW USER FUNCTIONS IN SCHEMA ${quotePath(schema)}`);
      return wanted.map((one) => findLive(functions, one));
    },
    async prepare(): Promise<void> {},
    run: async (statement) => (await query(statement)).rows,
    // The statement itself says COPY GRANTS.
    replace: async (_name, statement) => void (await query(statement)),
  };
}

export const snowflakeConnector: Connector = { dialect: snowflake, locate, connect };
