// Reads SQL as each warehouse documents it, into { kind, … } statements. Anything else is an error.
import { init, parse } from "@guanmingchiu/sqlparser-ts";

await init();

export type DialectName = "bigquery" | "snowflake";

/** BigQuery allows a whole path in one pair of backticks. Snowflake upper-cases what is not quoted. */
export function pathOf(name, dialect: DialectName): string[] {
  return name.flatMap(({ Identifier: { value, quote_style } }) =>
    dialect === "bigquery" ? value.split(".") : quote_style ? value : value.toUpperCase(),
  );
}

function bigQueryType(type) {
  if (type === "Bool") return "boolean";
  if (type.Struct) return type.Struct[0].map((field) => field.field_name.value);
  if ("String" in type) return "text";
  throw new Error(`Unexpected type ${JSON.stringify(type)}`);
}

function bigQueryCreate(node) {
  const options = Object.fromEntries(
    (node.options ?? []).map(({ KeyValue: { key, value } }) => [key[0].Identifier.value, value]),
  );
  const isJavaScript = node.language?.value === "js";
  const { AsBeforeOptions, AsAfterOptions } = node.function_body;
  if (node.temporary && (node.name.length > 1 || options.description)) {
    throw new Error("A TEMP function takes no dataset and no description");
  }
  return {
    kind: "create",
    path: pathOf(node.name, "bigquery"),
    temporary: node.temporary,
    parameters: (node.args ?? []).map((argument) => argument.name.value),
    returns: bigQueryType(node.return_type.DataType),
    comment: options.description?.Value.value.SingleQuotedString ?? "",
    library: options.library?.Array.elem[0].Value.value.SingleQuotedString,
    javascript: isJavaScript
      ? (AsAfterOptions ?? AsBeforeOptions.body).Value.value.TripleDoubleQuotedRawStringLiteral
      : undefined,
    expression: isJavaScript ? undefined : AsBeforeOptions.body,
  };
}

function fromTree(node, dialect: DialectName) {
  if (node.Query) return { kind: "query", query: node.Query };
  if (node.DropFunction) {
    const [{ name, args }] = node.DropFunction.func_desc;
    return { kind: "drop", path: pathOf(name, dialect), parameterCount: args?.length ?? 0 };
  }
  if (node.CreateSchema) return { kind: "schema", path: pathOf(node.CreateSchema.schema_name.Simple, dialect) };
  if (node.CreateFunction && dialect === "bigquery") return bigQueryCreate(node.CreateFunction);
  throw new Error(`Unexpected statement ${Object.keys(node)[0]}`);
}

// No parser at hand reads Snowflake's CREATE FUNCTION, so this is its documented grammar, clauses in order.
const NAME = String.raw`(?:"[^"]+"|\w+)(?:\.(?:"[^"]+"|\w+)){0,2}`;
const SNOWFLAKE_CREATE = new RegExp(
  String.raw`^CREATE OR REPLACE FUNCTION (?<name>${NAME})\((?<parameters>(?:\w+ VARCHAR(?:, \w+ VARCHAR)*)?)\)` +
    String.raw`(?<copyGrants>\s+COPY GRANTS)?\s+RETURNS (?<returns>VARCHAR|BOOLEAN|OBJECT)` +
    String.raw`(?<js>\s+LANGUAGE JAVASCRIPT(?:\s+CALLED ON NULL INPUT)?)?(?:\s+(?:VOLATILE|IMMUTABLE))?` +
    String.raw`(?:\s+COMMENT = (?<comment>'(?:[^'\\]|\\.)*'))?\s+AS \$\$(?<body>(?:(?!\$\$)[^])*)\$\$$`,
);
const SNOWFLAKE_SHOW = new RegExp(`^SHOW USER FUNCTIONS IN SCHEMA (${NAME})$`);

const snowflakeExpression = (text: string) =>
  parse(`SELECT ${text}`, "snowflake")[0].Query.body.Select.projection[0].UnnamedExpr;
const snowflakePath = (name: string) => pathOf(snowflakeExpression(`${name}()`).Function.name, "snowflake");

function snowflakeStatement(text: string) {
  const shown = SNOWFLAKE_SHOW.exec(text);
  if (shown) return { kind: "show", path: snowflakePath(shown[1]) };
  if (!text.startsWith("CREATE")) return fromTree(parse(text, "snowflake")[0], "snowflake");
  const parts = SNOWFLAKE_CREATE.exec(text)?.groups;
  if (!parts) throw new Error(`Syntax error in ${text.slice(0, 80)}`);
  return {
    kind: "create",
    path: snowflakePath(parts.name),
    parameters: [...parts.parameters.matchAll(/(\w+) VARCHAR/g)].map((match) => match[1].toUpperCase()),
    returns: { VARCHAR: "text", BOOLEAN: "boolean", OBJECT: "object" }[parts.returns],
    copyGrants: Boolean(parts.copyGrants),
    comment: parts.comment ? snowflakeExpression(parts.comment).Value.value.SingleQuotedString : "",
    bodyBytes: Buffer.byteLength(parts.body),
    javascript: parts.js ? parts.body : undefined,
    expression: parts.js ? undefined : snowflakeExpression(parts.body),
  };
}

/** Splits at semicolons outside of comments, quotes and `$$`. */
function splitSnowflake(script: string): string[] {
  const statements = [""];
  for (const [token] of script.matchAll(/--.*|\$\$[\s\S]*?\$\$|'(?:[^'\\]|\\.)*'|"[^"]*"|[\s\S]/g)) {
    if (token === ";") statements.push("");
    else if (!token.startsWith("--")) statements[statements.length - 1] += token;
  }
  return statements.map((statement) => statement.trim()).filter(Boolean);
}

export function readStatements(script: string, dialect: DialectName) {
  if (dialect === "snowflake") return splitSnowflake(script).map(snowflakeStatement);
  const statements = parse(script, "bigquery").map((node) => fromTree(node, "bigquery"));
  // The tree has no text, so the SQL bodies are measured in the script, where each has a line of its own.
  const sqlBodies = [...script.matchAll(/^AS \((\n.*\n)\)/gm)].map((match) => match[1]);
  for (const statement of statements.filter(({ kind }) => kind === "create")) {
    const body = statement.javascript ?? sqlBodies.shift();
    statement.bodyBytes = body === undefined ? undefined : Buffer.byteLength(body);
  }
  return statements;
}
