// The code that runs after a failure, with no test in between that could have noticed it.
import type { Terrain } from "../../flow/conditions.js";
import { graphOf, stepsAt } from "../../flow/graph.js";
import type { Graph, Step } from "../../flow/graph.js";
import { bySource } from "../../syntax/collections.js";
import { pathOf } from "../../syntax/names.js";
import { contains, endOf, isFunction, isLoop, ownerOf, receiverOf, rootOf, startOf } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";

/** Code further on than this many steps is other work. */
const MAX_STEPS_AFTER = 80;

/** The variables and members that a piece of code mentions. A member stands for the variable that holds it, unless that is `this`. */
export function namesUsedIn(tree: Tree, code: Node): string[] {
  const variables = tree
    .inside(code, "Identifier")
    .filter((id) => id.parent.type !== "MemberExpression" || id.parent.object === id || id.parent.computed);
  const fields = tree.inside(code, "MemberExpression").filter(({ object }) => object.type === "ThisExpression");
  return [...variables, ...fields].flatMap((node) => pathOf(node) ?? []);
}

/** The names to which a piece of code gives a value, or which it fills, as `failed.push(id)` does. */
export function namesSetIn(tree: Tree, code: Node): Set<string> {
  const filled = tree
    .inside(code, "CallExpression")
    .filter((call) => useOf(call).kind === "dropped")
    .flatMap((call) => receiverOf(call) ?? []);
  const targets = [
    ...tree.inside(code, "AssignmentExpression").map(({ left }) => left),
    ...tree.inside(code, "UpdateExpression").map(({ argument }) => argument),
    ...tree.inside(code, "VariableDeclarator").map(({ id }) => id),
    ...filled.filter((receiver) => rootOf(receiver) === receiver),
  ];
  return new Set(targets.flatMap((target) => namesUsedIn(tree, target)));
}

/** The steps of a handler's entry, or those of any other code. */
export function stepsOf(tree: Tree, graph: Graph, code: Node): Step[] {
  const nodes =
    code.type === "CatchClause"
      ? [code]
      : [code, ...tree.inside(code, "CallExpression"), ...tree.inside(code, "AssignmentExpression")];
  return nodes.flatMap((node) => stepsAt(graph, node)).filter(({ kind }) => kind !== "exit");
}

/**
 * The calls, assignments, returns and tests that follow a piece of code, in source order. A path ends at a test that can
 * know how the code fared, as it calls something or reads what was set since, and where a loop goes round for another try.
 * `telltales` are further names that show how it fared.
 */
export function blindStepsAfter(
  { tree, neverReturns }: Terrain,
  code: Node,
  telltales: readonly string[] = [],
): Node[] {
  const owner = ownerOf(code);
  const graph = graphOf(tree, isFunction(owner) ? owner.body : owner);
  if (!graph) return [];
  const news = new Set([...telltales, ...namesSetIn(tree, code.type === "CatchClause" ? code.parent : code)]);
  const canKnow = (test: Node): boolean => {
    const subject = test.type === "SwitchCase" ? test.parent.discriminant : test;
    return (
      tree.inside(subject, "CallExpression").length > 0 || namesUsedIn(tree, subject).some((name) => news.has(name))
    );
  };
  const reached = new Set(stepsOf(tree, graph, code));
  const after = new Set<Node>();
  for (const { kind, node, next } of reached) {
    if (kind === "exit" || after.size >= MAX_STEPS_AFTER) continue;
    if (!contains(code, node)) {
      if (endOf(node) <= startOf(code) || (isLoop(node) && contains(node, code))) continue;
      if (kind !== "fork" && startOf(node) >= endOf(code)) after.add(node);
      if (kind === "test" && canKnow(node)) continue;
      if (node.type === "VariableDeclarator" || node.type === "AssignmentExpression")
        for (const name of namesSetIn(tree, node)) news.add(name);
    }
    if (node.type === "CallExpression" && neverReturns(node)) continue;
    for (const step of next) reached.add(step);
  }
  return [...after].sort(bySource);
}
