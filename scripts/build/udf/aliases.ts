// Gives what a bundle says often a short name. That costs a little speed, so it is only for those that need the room.
import { type Node, nameOf, ofType } from "./syntax.ts";

/** What the minifier makes of `[alias]`, and of `alias="",`. */
const BYTES_OF_A_USE = 4;
const BYTES_OF_A_DECLARATION = 6;

const aliasOf = (name: string): string => `member_${name}`;

function identifier(value: string, { span }: Node): Node {
  return { type: "Identifier", span, ctxt: 0, value, optional: false };
}

/** Writes `text.startsWith` as `text[a]`, where a name is used often enough for that to be shorter. */
function aliasMembers(nodes: Node[]): string[] {
  const members = ofType(nodes, "MemberExpression").filter(({ property }) => (property as Node).type === "Identifier");
  const uses = new Map<string, Node[]>();
  for (const member of members) {
    const name = nameOf(member.property);
    if (!uses.get(name)?.push(member)) uses.set(name, [member]);
  }

  const declarations: string[] = [];
  for (const [name, users] of uses) {
    if (users.length * (name.length + 1 - BYTES_OF_A_USE) <= name.length + BYTES_OF_A_DECLARATION) continue;
    declarations.push(`${aliasOf(name)}="${name}"`);
    for (const member of users) {
      const property = member.property as Node;
      member.property = { type: "Computed", span: property.span, expression: identifier(aliasOf(name), property) };
    }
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
  return `var ${[...aliasMembers(nodes), ...aliasNothings(nodes)].join(",")};`;
}
