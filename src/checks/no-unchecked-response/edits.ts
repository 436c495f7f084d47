// Writes the check of the status that a response is missing.
import { insertion } from "../../edits/edit.js";
import type { Edit } from "../../edits/edit.js";
import { indentOf, indentUnitOf, newlineOf } from "../../edits/layout.js";
import { declarationOf, keepAndCheck, lineAfter } from "../../edits/statements.js";
import { commentsIn } from "../../syntax/comments.js";
import { endOf, isFunction, methodCallOn, methodName, startOf } from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";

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
  const { node, awaited } = settledUseOf(fetch);
  if (!awaited || node.type !== "AwaitExpression") return undefined;
  const declared = declarationOf(node);
  if (declared) return [lineAfter(tree, declared.statement, statusCheck(declared.id.name))];
  return keepAndCheck(tree, node, "response", statusCheck);
}
