// Writes the checks that a value which can be a failure is missing.
import { lookUp } from "../symbols/scopes.js";
import { commentsAfter, commentsIn } from "../syntax/comments.js";
import { endOf, isFunction, methodCallOn, methodName, ownerOf, startOf, statementsIn } from "../syntax/nodes.js";
import type { Call, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { settledUseOf } from "../syntax/usage.js";
import { indentOf, indentUnitOf, newlineOf } from "./layout.js";
import { insertion } from "./edit.js";
import type { Edit } from "./edit.js";

/** The name and the statement of `const name = value`, where another statement can follow it. */
function declarationOf(value: Node): { name: string; statement: Node } | undefined {
  const declarator = value.parent;
  if (declarator?.type !== "VariableDeclarator" || declarator.id.type !== "Identifier") return undefined;
  const statement = declarator.parent;
  const isAlone = statement.declarations.length === 1 && !!statementsIn(statement.parent);
  return isAlone ? { name: declarator.id.name, statement } : undefined;
}

function lineAfter(tree: Tree, statement: Node, code: string): Edit {
  const end = endOf(commentsAfter(tree, statement)[0] ?? statement);
  return insertion(end, newlineOf(tree) + indentOf(tree, statement) + code);
}

/** Turns `const value = call()!` into a declaration and a guard. */
export function guardEdits(tree: Tree, assertion: Node, label: string): Edit[] | undefined {
  const declared = assertion.type === "TSNonNullExpression" ? declarationOf(assertion) : undefined;
  if (!declared) return undefined;
  const { name, statement } = declared;
  const message = JSON.stringify(`Expected ${name}, but ${label} gave nothing.`);
  return [
    { range: [endOf(assertion) - 1, endOf(assertion)], text: "" },
    lineAfter(tree, statement, `if (${name} == null) throw new Error(${message});`),
  ];
}

const statusCheck = (name: string): string =>
  `if (!${name}.ok) throw new Error(\`The request failed with status \${${name}.status}.\`);`;

function checkInCallback(tree: Tree, then: Call): Edit[] | undefined {
  const [callback] = then.arguments;
  const response = isFunction(callback) ? callback.params[0] : undefined;
  if (!isFunction(callback) || response?.type !== "Identifier") return undefined;
  const { body } = callback;
  const outer = newlineOf(tree) + indentOf(tree, callback);
  const inner = outer + indentUnitOf(tree);
  const check = statusCheck(response.name);
  if (body.type === "BlockStatement") return [insertion(startOf(body) + 1, inner + check)];
  const isBare = endOf(body) === endOf(callback) && commentsIn(tree, callback).length === 0;
  return isBare
    ? [insertion(startOf(body), `{${inner}${check}${inner}return `), insertion(endOf(body), `;${outer}}`)]
    : undefined;
}

/** Throws on an HTTP error as soon as the response is there. */
export function statusCheckEdits(tree: Tree, fetch: Call): Edit[] | undefined {
  const next = methodCallOn(fetch);
  if (next && methodName(next) === "then") return checkInCallback(tree, next);
  const { node, parent, awaited } = settledUseOf(fetch);
  if (!awaited || node.type !== "AwaitExpression") return undefined;
  const declared = declarationOf(node);
  if (declared) return [lineAfter(tree, declared.statement, statusCheck(declared.name))];
  if (parent.type !== "ExpressionStatement" || !statementsIn(parent.parent)) return undefined;
  const name = "response";
  const isTaken = !!lookUp(tree, name, node) || tree.inside(ownerOf(node), "Identifier").some((id) => id.name === name);
  return isTaken
    ? undefined
    : [insertion(startOf(parent), `const ${name} = `), lineAfter(tree, parent, statusCheck(name))];
}
