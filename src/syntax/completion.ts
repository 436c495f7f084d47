import { isLiteral, isLoop, isOwner, unwrapAwait } from "./nodes.js";
import type { Call, Node, NodeOf } from "./nodes.js";
import type { Tree } from "./tree.js";

/** Tells the calls that never come back, such as `process.exit()`. */
export type NeverReturns = (call: Call) => boolean;

/** The loop, `switch` or label that a `break` or `continue` leaves. */
export function jumpTarget(jump: Node & { label: { name: string } | null }): Node | undefined {
  for (let node = jump.parent; node && !isOwner(node); node = node.parent) {
    if (jump.label) {
      if (node.type === "LabeledStatement" && node.label.name === jump.label.name) return node;
    } else if (isLoop(node) || (node.type === "SwitchStatement" && jump.type === "BreakStatement")) return node;
  }
  return undefined;
}

/** `catch (error) { if (error) … }`: the test holds for every real failure, unless code before it has changed the variable. */
export function alwaysHolds(branch: NodeOf<"IfStatement">): boolean {
  const { test, parent: block } = branch;
  if (test.type !== "Identifier" || block.type !== "BlockStatement" || block.parent.type !== "CatchClause")
    return false;
  const { param } = block.parent;
  if (param?.type !== "Identifier" || param.name !== test.name) return false;
  return block.body
    .slice(0, block.body.indexOf(branch))
    .every((step) => step.type === "ExpressionStatement" && unwrapAwait(step.expression).type === "CallExpression");
}

/** Whether control can reach the end of a statement, and go on with the next. */
export function completes(tree: Tree, statement: Node, neverReturns?: NeverReturns): boolean {
  const goesOn = (node: Node): boolean => completes(tree, node, neverReturns);
  const isBrokenOutOf = (): boolean =>
    tree.inside(statement, "BreakStatement").some((jump) => jumpTarget(jump) === statement);
  switch (statement.type) {
    case "ReturnStatement":
    case "ThrowStatement":
    case "BreakStatement":
    case "ContinueStatement":
      return false;
    case "ExpressionStatement": {
      const call = unwrapAwait(statement.expression);
      return call.type !== "CallExpression" || !neverReturns?.(call);
    }
    case "BlockStatement":
      return statement.body.findLast((inner) => !goesOn(inner)) === undefined;
    case "IfStatement": {
      if (alwaysHolds(statement)) return goesOn(statement.consequent);
      // A loop, as a chain of `else if` can be thousands long.
      let branch: Node | null = statement;
      for (; branch?.type === "IfStatement"; branch = branch.alternate) if (goesOn(branch.consequent)) return true;
      return !branch || goesOn(branch);
    }
    case "TryStatement":
      if (statement.finalizer && !goesOn(statement.finalizer)) return false;
      return goesOn(statement.block) || (!!statement.handler && goesOn(statement.handler.body));
    case "SwitchStatement":
      return (
        statement.cases.every((clause) => clause.test) ||
        (statement.cases.at(-1)?.consequent.every(goesOn) ?? true) ||
        isBrokenOutOf()
      );
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
      return (!!statement.test && !isLiteral(statement.test, true)) || isBrokenOutOf();
    case "LabeledStatement":
      return goesOn(statement.body) || isBrokenOutOf();
    default:
      return true;
  }
}
