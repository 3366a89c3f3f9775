// Gives what a bundle says often a short name. That costs a little speed, so it is only for those that need the room.
import { groupBy } from "../../../cli/learn/group-by.ts";
import { type Node, nameOf, ofType } from "./syntax.ts";

/** What the minifier makes of an alias, and of `alias="",`. */
const BYTES_OF_AN_ALIAS = 2;
const BYTES_OF_A_DECLARATION = 6;

/** A place where the bundle spells out a text. */
interface Use {
  text: string;
  /** The bytes that it takes beside the text, less those that it will take beside the alias. */
  marks: number;
  replace(alias: Node): void;
}

function identifier(value: string, { span }: Node): Node {
  return { type: "Identifier", span, ctxt: 0, value, optional: false };
}

/** `text.startsWith` becomes `text[a]`, and `{ length: n } = text` becomes `{ [b]: n } = text`. */
function propertyUses(owners: Node[], field: string, marks: number): Use[] {
  return owners
    .filter((owner) => (owner[field] as Node).type === "Identifier")
    .map((owner) => ({
      text: nameOf(owner[field]),
      marks,
      replace: (expression) => {
        owner[field] = { type: "Computed", span: expression.span, expression };
      },
    }));
}

/** The strings that are compared or passed. Others may be keys, where an alias would mean something else. */
function stringUses(nodes: Node[]): Use[] {
  const operands = ofType(nodes, "BinaryExpression").flatMap(({ left, right }) => [left, right]);
  const passed = ofType(nodes, "CallExpression").flatMap((call) =>
    (call.arguments as Node[]).map((it) => it.expression),
  );
  return ofType([...operands, ...passed] as Node[], "StringLiteral").map((node) => ({
    text: nameOf(node),
    marks: 2,
    replace: (alias) => Object.assign(node, alias),
  }));
}

function aliasTexts(nodes: Node[]): string[] {
  const uses = [
    ...propertyUses(ofType(nodes, "MemberExpression"), "property", -1),
    ...propertyUses(ofType(nodes, "KeyValuePatternProperty"), "key", -2),
    ...stringUses(nodes),
  ];
  const declarations: string[] = [];
  for (const [text, all] of groupBy(uses, (use) => use.text)) {
    const savingOf = ({ marks }: Use): number => text.length + marks - BYTES_OF_AN_ALIAS;
    const paying = all.filter((use) => savingOf(use) > 0);
    if (paying.reduce((sum, use) => sum + savingOf(use), 0) <= text.length + BYTES_OF_A_DECLARATION) continue;
    const alias = `alias_${declarations.length}`;
    declarations.push(`${alias}=${JSON.stringify(text)}`);
    for (const use of paying) use.replace(identifier(alias, nodes[0] as Node));
  }
  return declarations;
}

/** `void 0` is how the minifier writes `undefined`. */
function aliasNothings(nodes: Node[]): string[] {
  const isUndefined = ({ operator, argument }: Node): boolean =>
    operator === "void" && (argument as Node).type === "NumericLiteral";
  for (const node of ofType(nodes, "NullLiteral")) Object.assign(node, identifier("alias_null", node));
  for (const node of nodes.filter(isUndefined)) Object.assign(node, identifier("alias_undefined", node));
  return ["alias_null=null", "alias_undefined"];
}

/** Changes the tree, and gives the declaration that must stand before it. */
export function useAliases(nodes: Node[]): string {
  return `var ${[...aliasTexts(nodes), ...aliasNothings(nodes)].join(",")};`;
}
