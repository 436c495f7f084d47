// Edits that keep, check or drop the value of a statement.
import type { Destination } from "../failure/results/destinations.js";
import { lookUp } from "../symbols/scopes.js";
import { commentsAfter } from "../syntax/comments.js";
import { endOf, isOneOf, ownerOf, startOf, statementsIn } from "../syntax/nodes.js";
import type { Identifier, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { insertion } from "./edit.js";
import type { Edit } from "./edit.js";
import { indentOf, newlineOf } from "./layout.js";

/** The name and the statement of `const name = value`, where another statement can follow it. */
export function declarationOf(value: Node): { id: Identifier; statement: Node } | undefined {
  const declarator = value.parent;
  if (declarator?.type !== "VariableDeclarator" || declarator.id.type !== "Identifier") return undefined;
  const statement = declarator.parent;
  const isAlone = statement.declarations.length === 1 && !!statementsIn(statement.parent);
  return isAlone ? { id: declarator.id, statement } : undefined;
}

export function lineAfter(tree: Tree, statement: Node, code: string): Edit {
  const end = endOf(commentsAfter(tree, statement)[0] ?? statement);
  return insertion(end, newlineOf(tree) + indentOf(tree, statement) + code);
}

/** The wanted name, with a number if the function has a use for it already. */
export function freeName(tree: Tree, at: Node, wanted: string): string {
  const isVariable = (id: Identifier): boolean =>
    id.parent.type !== "MemberExpression" || id.parent.computed || id.parent.object === id;
  const taken = new Set(
    tree
      .inside(ownerOf(at), "Identifier")
      .filter(isVariable)
      .map(({ name }) => name),
  );
  let name = wanted;
  for (let count = 2; taken.has(name) || lookUp(tree, name, at); count++) name = `${wanted}${count}`;
  return name;
}

/** Gives a name to a value that is a statement of its own, and checks it on the next line. */
export function keepAndCheck(
  tree: Tree,
  value: Node,
  wanted: string,
  check: (name: string) => string,
): Edit[] | undefined {
  const statement = value.parent;
  if (statement?.type !== "ExpressionStatement" || !statementsIn(statement.parent)) return undefined;
  const name = freeName(tree, value, wanted);
  return [insertion(startOf(statement), `const ${name} = `), lineAfter(tree, statement, check(name))];
}

/** Says with `void` that a value, which is dropped in one place, is dropped on purpose. */
export function voidEdits([only, another]: readonly Destination[]): Edit[] | undefined {
  if (another || only?.kind !== "dropped" || only.node.parent?.type !== "ExpressionStatement") return undefined;
  return isOneOf(only.node, "CallExpression", "AwaitExpression", "ChainExpression")
    ? [insertion(startOf(only.node), "void ")]
    : undefined;
}
