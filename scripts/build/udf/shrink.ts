// Minifies a warehouse bundle, with four changes to its syntax tree that no minifier makes by itself.
import { type JsMinifyOptions, type Module, minify, parse, print } from "@swc/core";
import { useAliases } from "./aliases.ts";
import { type Node, nameOf, nodesOf, ofType } from "./syntax.ts";

/** Only `explainUrl` passes a trace, and no SQL function explains. So each `trace` that is read is undefined. */
function dropTracing(nodes: Node[]): void {
  const reads = [
    ...ofType(nodes, "CallExpression").map(({ callee }) => callee),
    ...ofType(nodes, "BinaryExpression").map(({ left }) => left),
  ];
  for (const read of ofType(reads as Node[], "Identifier"))
    if (nameOf(read) === "trace") Object.assign(read, { value: "undefined", ctxt: 0 });
}

function canBeArrow(statement: Node): boolean {
  const needsOwnScope = (node: Node): boolean => node.type === "ThisExpression" || nameOf(node) === "arguments";
  return statement.type === "FunctionDeclaration" && !statement.generator && !nodesOf(statement).some(needsOwnScope);
}

function asArrow({ identifier, params, ...rest }: Node): Node {
  const { span, ctxt } = rest;
  const init = { ...rest, type: "ArrowFunctionExpression", params: (params as Node[]).map(({ pat }) => pat) };
  const declarations = [{ type: "VariableDeclarator", span, id: identifier, init, definite: false }];
  return { type: "VariableDeclaration", span, ctxt, kind: "const", declare: false, declarations };
}

/** Arrows are shorter. They go to the top of their block, where a declaration takes effect, so no order can break. */
function useArrows(nodes: Node[]): void {
  for (const { body, stmts = body } of nodes) {
    if (!Array.isArray(stmts)) continue;
    const functions = stmts.filter(canBeArrow);
    stmts.splice(0, stmts.length, ...functions.map(asArrow), ...stmts.filter((it) => !functions.includes(it)));
  }
}

/** The minifier inlines a named number or text only if it is declared before the functions that read it. */
function hoistLiterals(module: Node): void {
  const isLiteral = ({ init }: Node): boolean => /^(?:Numeric|String)Literal$/.test((init as Node | null)?.type ?? "");
  const statements = (module.body as Node[]).flatMap((statement) =>
    statement.type === "VariableDeclaration"
      ? (statement.declarations as Node[]).map((it) => ({ ...statement, declarations: [it] }))
      : [statement],
  );
  const literals = statements.filter(({ declarations }) => (declarations as Node[] | undefined)?.every(isLiteral));
  module.body = [...literals, ...statements.filter((it) => !literals.includes(it))];
}

async function minified(tree: Module, compress: JsMinifyOptions["compress"], start = ""): Promise<string> {
  const { code } = await print(tree, { minify: true, jsc: { target: "es2020" } });
  const options = { module: true, ecma: 2020, compress, mangle: { toplevel: true }, format: { asciiOnly: true } };
  return (await minify(start + code, options as JsMinifyOptions)).code;
}

export async function shrink(source: string, needsRoom: boolean): Promise<string> {
  const tree = await parse(source, { syntax: "ecmascript" });
  const nodes = nodesOf(tree);
  dropTracing(nodes);
  useArrows(nodes);
  hoistLiterals(tree as unknown as Node);
  const code = await minified(tree, { passes: 3, keep_fargs: false });
  if (!needsRoom) return code;
  // Last, since compressing would put the names back.
  const small = await parse(code, { syntax: "ecmascript" });
  return minified(small, false, useAliases(nodesOf(small)));
}
