import { createHash } from "node:crypto";
import { bareContext, compileBody } from "./sandbox.ts";
import { type DialectName, pathOf, readStatements } from "./statements.ts";

const BODY_LIMIT = { bigquery: 32_768, snowflake: 100_000 };
const sha256 = (text: string) => createHash("sha256").update(text).digest();
const strict =
  (run) =>
  (...args) =>
    args.includes(null) ? null : run(...args);

const equals = strict((a, b) => a === b);
const choose = (holds, then, otherwise) => (holds ? then : otherwise);

const STANDARD = {
  CONCAT: strict((...texts: string[]) => texts.reduce((all, text) => all + text)),
  NULLIF: (value, other) => (value === other ? null : value),
};

const BUILT_INS = {
  bigquery: {
    ...STANDARD,
    SHA256: strict(sha256),
    TO_HEX: strict((bytes: Buffer) => bytes.toString("hex")),
    TO_JSON_STRING: JSON.stringify,
  },
  snowflake: {
    ...STANDARD,
    SHA2: strict((text: string, bits: number) => createHash(`sha${bits}`).update(text).digest("hex")),
    // Snowflake keeps the members of an OBJECT in an order of its own.
    TO_JSON: strict((record) => JSON.stringify(record, Object.keys(record).sort())),
  },
};

export const isHelper = (name: string) => /samelink_[a-z]+_[0-9a-f]{12}$/i.test(name);

/** The functions whose body is larger than samelink allows itself, or could not be measured, with their bytes. */
export function oversized({ functions, dialect }: Database) {
  return [...functions].flatMap(([name, { javascript, bodyBytes }]) => {
    const limit = javascript === undefined ? 32_000 : dialect === "bigquery" ? 28_000 : 100_000;
    return bodyBytes <= limit ? [] : [[name, bodyBytes]];
  });
}

/** Stands in for a warehouse: it keeps functions, runs their JavaScript in a bare context, and evaluates SQL. */
export class Database {
  functions = new Map();
  /** Cloud Storage, by gs:// address. */
  files = new Map<string, string>();
  /** Each schema as `database.schema`. */
  schemas = new Set<string>();
  /** Every statement that has run. */
  history = [];
  /** Each function that a DROP has left calling one that is gone. */
  broken: string[] = [];
  /** How often JavaScript has been handed its data as an argument. */
  handedData = 0;
  dialect: DialectName;
  #current: string[];
  #context;

  /** `current` is the project, or the database and schema. `prelude` makes the JavaScript runtime a faulty one. */
  constructor(dialect: DialectName, current = dialect === "bigquery" ? ["proj"] : ["DB", "PUBLIC"], prelude = "") {
    this.dialect = dialect;
    this.#current = current;
    this.#context = bareContext(prelude);
    if (dialect === "snowflake") this.schemas.add(current.join("."));
  }

  /** Runs a script, and gives the rows of its last statement. */
  run(script: string) {
    return readStatements(script, this.dialect)
      .map((statement) => this.execute(statement))
      .at(-1);
  }

  execute(statement): unknown[][] {
    const { kind, path } = statement;
    const rows = kind === "query" ? this.#query(statement.query).map((row) => row.map(([, value]) => value)) : [];
    if (kind === "schema") this.schemas.add([...this.#current, ...path].slice(-2).join("."));
    if (kind === "create") this.#create(statement);
    if (kind === "drop") {
      const name = this.#fullName(path);
      // Snowflake drops by name and argument types.
      const matches = this.functions.get(name)?.parameters.length === statement.parameterCount;
      if (this.dialect === "bigquery" || matches) this.functions.delete(name);
      for (const [caller, { callees }] of this.functions) {
        if (callees.includes(name) && !this.functions.has(name)) this.broken.push(caller);
      }
    }
    this.history.push({ kind, name: path?.at(-1).toLowerCase() });
    return rows;
  }

  /** The function of that name, in whichever schema, ready to call with SQL values. */
  get(name: string) {
    const found = [...this.functions].find(([full]) => full.split(".").at(-1).toLowerCase() === name);
    if (!found) throw new Error(`No function ${name}`);
    return found[1];
  }

  names(): string[] {
    return [...this.functions.keys()].map((full) => full.split(".").at(-1).toLowerCase());
  }

  /** The names but those of the helpers. */
  publicNames(): string[] {
    return this.names().filter((name) => !isHelper(name));
  }

  #fullName(path: string[]): string {
    if (this.dialect === "bigquery" && path.length === 1) return path[0];
    return [...this.#current.slice(0, 3 - path.length), ...path].join(".");
  }

  #create(statement) {
    const { path, temporary, expression } = statement;
    const name = this.#fullName(path);
    const schema = name.slice(0, name.lastIndexOf("."));
    if (!temporary && !this.schemas.has(schema)) throw new Error(`Not found: the schema of ${name}`);
    if (statement.bodyBytes > BODY_LIMIT[this.dialect]) throw new Error(`${name} is too large`);
    // A SQL body is checked when it is created, and a JavaScript body only when it runs.
    const callees: string[] = [];
    const call = expression ? this.#sqlCall(statement, callees) : this.#javaScriptCall(statement);
    if (!temporary && callees.some((callee) => this.functions.get(callee).temporary)) {
      throw new Error("A persistent function cannot call a TEMP one");
    }
    const grants = statement.copyGrants ? this.functions.get(name)?.grants : undefined;
    this.functions.set(name, { ...statement, call, callees, grants });
  }

  #sqlCall({ expression, parameters }, callees: string[]) {
    const evaluate = this.#compile(expression, parameters, callees);
    let constant = null;
    return parameters.length > 0 ? (...args) => evaluate(args) : () => (constant ??= evaluate([]));
  }

  #javaScriptCall({ parameters, javascript, library, returns }) {
    let run = null;
    const takesData = /^data_text$/i.test(parameters[0]);
    return (...args) => {
      if (takesData && args[0] !== null) this.handedData++;
      if (!run && library && !this.files.has(library)) throw new Error(`Not found: ${library}`);
      run ??= compileBody(this.#context, parameters, javascript, this.files.get(library));
      const value = run(...(this.dialect === "snowflake" ? args.map((argument) => argument ?? undefined) : args));
      if (value === null && returns === "object") return "a JSON null";
      if (value === undefined || value === null) return null;
      if (Array.isArray(returns)) return Object.fromEntries(returns.map((field) => [field, value[field] ?? null]));
      if (typeof value !== (returns === "text" ? "string" : returns)) throw new Error(`${value} is not ${returns}`);
      return returns === "object" ? { ...value } : value;
    };
  }

  #find(name: string) {
    const found = this.functions.get(name);
    if (!found) throw new Error(`Function not found: ${name}`);
    return found;
  }

  #compileCall({ name, args }, columns: string[], callees: string[]) {
    const values = args.List.args.map(({ Unnamed }) => this.#compile(Unnamed.Expr, columns, callees));
    const path = pathOf(name, this.dialect);
    const builtIn = BUILT_INS[this.dialect][path.join(".")];
    if (builtIn) return (row) => builtIn(...values.map((value) => value(row)));
    const fullName = this.#fullName(path);
    if (this.#find(fullName).parameters.length !== values.length) throw new Error("Wrong number of arguments");
    callees.push(fullName);
    // Looked up on each call, since it may have been replaced or dropped.
    return (row) => this.#find(fullName).call(...values.map((value) => value(row)));
  }

  /** Only release 0.1.0 wrote one. An upgrade must know what it calls, and never runs it. */
  #compileSubquery(query, callees: string[]) {
    JSON.stringify(query, (key, node) => {
      if (key !== "Function") return node;
      const name = this.#fullName(pathOf(node.name, this.dialect));
      if (this.functions.has(name)) callees.push(name);
      return node;
    });
    return () => {
      throw new Error("Unexpected call of a subquery");
    };
  }

  /** Makes an expression into a function of a row with these columns, and notes the functions that it calls. */
  #compile(node, columns: string[], callees: string[] = []): (row: unknown[]) => unknown {
    const compileAll = (...nodes) => nodes.map((it) => (it ? this.#compile(it, columns, callees) : () => null));
    if (node.Function) return this.#compileCall(node.Function, columns, callees);
    if (node.Nested || node.Cast) return this.#compile(node.Nested ?? node.Cast.expr, columns, callees);
    if (node.Subquery) return this.#compileSubquery(node.Subquery, callees);
    if (node.Identifier) {
      const at = columns.findIndex((name) => name.toLowerCase() === node.Identifier.value.toLowerCase());
      if (at < 0) throw new Error(`Unrecognized name: ${node.Identifier.value}`);
      return (row) => row[at];
    }
    if (node.IsNull) {
      const [operand] = compileAll(node.IsNull);
      return (row) => operand(row) === null;
    }
    if (node.BinaryOp?.op === "Eq") {
      const [left, right] = compileAll(node.BinaryOp.left, node.BinaryOp.right);
      return (row) => equals(left(row), right(row));
    }
    if (node.Case) {
      const [{ condition, result }] = node.Case.conditions;
      const [holds, then, otherwise] = compileAll(condition, result, node.Case.else_result);
      // A warehouse may evaluate every branch, so this does.
      return (row) => choose(holds(row), then(row), otherwise(row));
    }
    const value = node.Value?.value;
    if (value === "Null") return () => null;
    if (value?.Number) return () => Number(value.Number[0]);
    if (value?.SingleQuotedString !== undefined) return () => value.SingleQuotedString;
    throw new Error(`Unexpected expression ${Object.keys(node)[0]}`);
  }

  /** Rows, each a list of [name, value]. Without ORDER BY they come backwards, since no order is promised. */
  #query({ body, order_by }) {
    const rows = this.#select(body);
    const sortedBy = order_by?.kind.Expressions[0].expr.Identifier.value;
    const rank = (row) => row.find(([name]) => name === sortedBy)[1];
    return sortedBy ? rows.sort((a, b) => rank(a) - rank(b)) : rows.reverse();
  }

  #select({ SetOperation: union, Select: select }) {
    if (union) return [...this.#select(union.left), ...this.#select(union.right)];
    const derived = select.from[0]?.relation.Derived;
    const sources = derived ? this.#query(derived.subquery) : [[]];
    if (select.selection) throw new Error("Unexpected WHERE");
    return sources.map((source) => {
      const [columns, row] = [source.map(([name]) => name), source.map(([, value]) => value)];
      return select.projection.map(({ UnnamedExpr, ExprWithAlias }) => [
        ExprWithAlias?.alias.value ?? UnnamedExpr.Identifier?.value,
        this.#compile(ExprWithAlias?.expr ?? UnnamedExpr, columns)(row),
      ]);
    });
  }
}
