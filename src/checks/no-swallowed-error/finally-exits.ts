// Statements that leave a `finally` block, and so discard an error that is on its way.
import { ownIn } from "../../evidence/fate/statements.js";
import { namesUsedIn } from "../../evidence/reliance/onward.js";
import { mayFail, sourceIn } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { clausesAround } from "../../flow/handlers.js";
import { raisesIn } from "../../flow/raises.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { jumpTarget } from "../../syntax/completion.js";
import { ancestry, closest, contains, rootOf, statementsIn } from "../../syntax/nodes.js";
import type { Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

interface FinallyExit {
  node: Node;
  keyword: string;
  witness: Witness;
}

const isClause = (node: Node): node is NodeOf<"CatchClause"> => node.type === "CatchClause";

/** Whether a `throw` raises an error that a handler has put by in a variable. */
function throwsSavedError(tree: Tree, { argument }: NodeOf<"ThrowStatement">): boolean {
  const saved = bindingOf(tree, rootOf(argument));
  return !!saved && referencesTo(tree, saved).writes.some((write) => !!closest(write, isClause));
}

function followsRethrow(tree: Tree, jump: Node): boolean {
  const siblings = (jump.parent && statementsIn(jump.parent)) ?? [];
  const previous = siblings[siblings.indexOf(jump) - 1];
  return !!previous && tree.inside(previous, "ThrowStatement").some((raise) => throwsSavedError(tree, raise));
}

/** A condition can tell whether an error is on its way, so only a `throw` with none is known to replace one. */
const isConditional = (exit: Node, finalizer: Node): boolean =>
  [...ancestry(exit)].some(([ancestor]) => ancestor.type === "IfStatement" && contains(finalizer, ancestor));

/** A `continue` under a test of what the `try` has set knows how it fared, and tries again. */
function isRetry(tree: Tree, exit: Node, block: Node, finalizer: Node): boolean {
  if (exit.type !== "ContinueStatement") return false;
  const set = new Set(tree.inside(block, "AssignmentExpression").flatMap(({ left }) => namesUsedIn(tree, left)));
  return [...ancestry(exit)].some(
    ([ancestor]) =>
      ancestor.type === "IfStatement" &&
      contains(finalizer, ancestor) &&
      namesUsedIn(tree, ancestor.test).some((name) => set.has(name)),
  );
}

function exitsOf(tree: Tree, finalizer: Node): { jumps: Node[]; throws: Node[] } {
  const loopJumps = [...ownIn(tree, finalizer, "BreakStatement"), ...ownIn(tree, finalizer, "ContinueStatement")];
  const jumps = [
    ...ownIn(tree, finalizer, "ReturnStatement"),
    ...loopJumps.filter((jump) => !contains(finalizer, jumpTarget(jump) ?? finalizer)),
  ];
  const throws = ownIn(tree, finalizer, "ThrowStatement").filter(
    (raise) =>
      !throwsSavedError(tree, raise) &&
      !isConditional(raise, finalizer) &&
      !clausesAround(raise).some((clause) => contains(finalizer, clause)),
  );
  return { jumps: jumps.filter((jump) => !followsRethrow(tree, jump)), throws };
}

export function exitsFromFinally(
  analysis: Analysis,
  { block, handler, finalizer }: NodeOf<"TryStatement">,
): FinallyExit[] {
  if (!finalizer) return [];
  const { tree } = analysis;
  const { jumps, throws } = exitsOf(tree, finalizer);
  if (jumps.length + throws.length === 0) return [];
  const source = sourceIn(analysis, handler?.body ?? block);
  // Past a handler, an error is on its way only if the handler raises one.
  const isOnItsWay = handler ? raisesIn(tree, handler.body).length > 0 || mayFail(source) : source.kind !== "never";
  return [...jumps, ...(isOnItsWay ? throws : [])].map((node) => ({
    node,
    keyword: node.type.replace("Statement", "").toLowerCase(),
    witness: {
      grade: isOnItsWay && !isRetry(tree, node, block, finalizer) ? "risk" : "style",
      trace: [...source.trace, placeOf(analysis, node, "The error is discarded")],
    },
  }));
}
