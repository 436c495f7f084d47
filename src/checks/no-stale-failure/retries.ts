// A loop of attempts that keeps the last error, and still throws it after a later attempt has succeeded.
import { isReal, sourceOfHandler } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { factsOf } from "../../flow/conditions.js";
import { handlerAt } from "../../flow/handlers.js";
import { raisedBy, raisesIn } from "../../flow/raises.js";
import { mentionsOf } from "../../symbols/keys.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { completes, jumpTarget } from "../../syntax/completion.js";
import { closest, contains, endOf, isLoop, isNullish, startOf, statementsIn } from "../../syntax/nodes.js";
import type { Node, NodeOf } from "../../syntax/nodes.js";
import { saysUnequal } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";
import { forgettingEdit } from "./edits.js";
import type { StaleFailure } from "./finding.js";

/** The `throw` or `reject()` after the loop that only a test of the kept error guards. */
function raiseAfter(tree: Tree, loop: Node, kept: Binding): Node | undefined {
  const asksOnlyForIt = (test: Node): boolean => {
    const [fact, another] = factsOf(test, true);
    if (!fact || another) return false;
    const { test: asked, holds } = fact;
    if (asked.type !== "BinaryExpression") return holds && bindingOf(tree, asked) === kept;
    return isNullish(asked.right) && holds === saysUnequal(asked.operator) && bindingOf(tree, asked.left) === kept;
  };
  const later = statementsIn(loop.parent as Node)?.filter((statement) => startOf(statement) >= endOf(loop)) ?? [];
  // An earlier way out may be the one for success.
  const check = later.find((statement) => statement.type === "IfStatement" || statement.type === "ReturnStatement");
  if (check?.type !== "IfStatement" || !asksOnlyForIt(check.test)) return undefined;
  return raisesIn(tree, check.consequent).find(
    (raise) => mentionsOf(tree, raisedBy(raise) ?? raise, kept.id).length > 0,
  );
}

export function staleAttemptAt(analysis: Analysis, clause: NodeOf<"CatchClause">): StaleFailure | undefined {
  const { tree } = analysis;
  const success = clause.parent.block.body.at(-1);
  if (success?.type !== "BreakStatement") return undefined;
  const loop = closest(clause, isLoop);
  if (!loop || jumpTarget(success) !== loop) return undefined;
  if (!completes(tree, clause.body) && clause.body.body.at(-1)?.type !== "ContinueStatement") return undefined;
  // Under a condition, a handler may keep only the error that it gives up on.
  for (const statement of clause.body.body) {
    const node = statement.type === "ExpressionStatement" ? statement.expression : statement;
    const kept = node.type === "AssignmentExpression" ? bindingOf(tree, node.left) : undefined;
    if (!kept || contains(loop, kept.id)) continue;
    const isReset = referencesTo(tree, kept).writes.some(
      (write) => startOf(write) > startOf(loop) && !contains(node, write),
    );
    const raise = isReset ? undefined : raiseAfter(tree, loop, kept);
    const handler = raise && handlerAt(tree, clause);
    const source = handler && sourceOfHandler(analysis, handler);
    if (!raise || !source || source.kind === "never") continue;
    const trace = [
      ...source.trace,
      placeOf(analysis, node, `The error is kept in \`${kept.name}\``),
      placeOf(analysis, success, "A later attempt succeeds"),
      placeOf(analysis, raise, "The old error is raised all the same"),
    ];
    return {
      node,
      messageId: "staleAttempt",
      data: { name: kept.name, source: source.label },
      witness: { grade: isReal(source) ? "bug" : "risk", trace },
      edit: forgettingEdit(tree, kept, success),
    };
  }
  return undefined;
}
