// What is lost when a returned promise goes past a handler.
import { hasFate } from "../../evidence/fate.js";
import type { Analysis } from "../../failure/analysis.js";
import { clausesAround, functionAt, handlerAt } from "../../flow/handlers.js";
import { isPromiseReject } from "../../flow/raises.js";
import { completes } from "../../syntax/completion.js";
import { ancestry, contains } from "../../syntax/nodes.js";
import type { Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { releasesSomething } from "./escapes.js";

/** Whether the function that gives the promise puts each failure of its work in words of its own. */
function isRewordedAlready(tree: Tree, promise: Node): boolean {
  const callee = promise.type === "CallExpression" ? functionAt(tree, promise.callee) : undefined;
  const isWork = (wait: Node): boolean => [...ancestry(wait)].every(([{ type }]) => type !== "CatchClause");
  const waits = callee ? tree.own(callee, "AwaitExpression").filter(isWork) : [];
  const rewords = (clause: Node): boolean => tree.inside(clause, "NewExpression").length > 0;
  return waits.length > 0 && waits.every((wait) => clausesAround(wait).some(rewords));
}

/** Whether a handler makes a new error for one kind of failure, where another puts the same words around them all. */
function translates(analysis: Analysis, clause: NodeOf<"CatchClause">): boolean {
  const handler = handlerAt(analysis.tree, clause);
  const isInBranch = (made: Node): boolean =>
    [...ancestry(made)].some(
      ([node, child]) =>
        contains(clause, node) &&
        (node.type === "SwitchCase" || (node.type === "IfStatement" && node.consequent === child)),
    );
  return (
    !!handler &&
    analysis.tree.inside(clause, "NewExpression").some(isInBranch) &&
    hasFate(analysis, handler, "recognised")
  );
}

/** Whether the caller gets an error by every way through a handler. */
export function alwaysThrows({ tree, neverReturns }: Analysis, { body }: NodeOf<"CatchClause">): boolean {
  const returns = tree.inside(body, "ReturnStatement");
  return (
    tree.inside(body, "ThrowStatement").length + returns.length > 0 &&
    !completes(tree, body, neverReturns) &&
    returns.every(({ argument }) => argument?.type === "CallExpression" && isPromiseReject(tree, argument)) &&
    (["ContinueStatement", "BreakStatement"] as const).every((type) => tree.inside(body, type).length === 0)
  );
}

/**
 * `outcome`: the handler would have recovered, released something, or told one kind of failure from the rest.
 * `remark`: the caller gets an error either way, and only a log or other words are lost. `nothing`: not even those.
 */
export function stakeOf(
  analysis: Analysis,
  clause: NodeOf<"CatchClause">,
  promise: Node,
): "outcome" | "remark" | "nothing" {
  const { tree } = analysis;
  const { body } = clause;
  // What a handler waits for before it throws, such as marking a job as failed, is work that the caller will not do.
  if (
    !alwaysThrows(analysis, clause) ||
    releasesSomething(tree, body) ||
    tree.inside(body, "AwaitExpression").length > 0
  )
    return "outcome";
  if (isRewordedAlready(tree, promise)) return "nothing";
  return translates(analysis, clause) ? "outcome" : "remark";
}
