// A variable that only the `try` sets is used after a handler that lets the code go on.
import { doesNothing, hasFate } from "../../evidence/fate.js";
import { ownIn } from "../../evidence/fate/statements.js";
import { blindStepsAfter, namesSetIn } from "../../evidence/reliance/onward.js";
import { isReal, sourceIn } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { conditionsAt, factsOf } from "../../flow/conditions.js";
import { clausesAround } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf, namesIn } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { completes } from "../../syntax/completion.js";
import { ancestry, contains, endOf, isNullish, isOneOf, ownerOf, startOf } from "../../syntax/nodes.js";
import type { Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { targetOf, useOf } from "../../syntax/usage.js";
import { wordingOf } from "../../syntax/wording.js";
import { complaintOnEveryPath, endsOutOfSight, mayLeaveByHelper } from "./complaints.js";
import type { Fault } from "./fault.js";
import { leadsPlainlyTo } from "./plain-path.js";

/** Whether a variable of the function starts empty, and nothing but the block gives it a value, first by this assignment. */
function isSetOnlyIn(tree: Tree, binding: Binding, block: Node, assignment: Node): boolean {
  const [declaration] = binding.declarations;
  if (declaration?.type !== "VariableDeclarator" || ownerOf(declaration) !== ownerOf(block)) return false;
  const startsEmpty = declaration.id === binding.id && (!declaration.init || isNullish(declaration.init));
  return (
    startsEmpty &&
    !contains(block, declaration) &&
    referencesTo(tree, binding).writes.every((write) => contains(block, write) && startOf(write) >= startOf(assignment))
  );
}

/** Whether a read throws if the value is absent. */
function needsValue(read: Node): boolean {
  const use = useOf(read);
  const { parent } = use;
  if (parent.type === "MemberExpression") return use.kind === "read" && !parent.optional;
  if (parent.type === "CallExpression") return use.kind === "called" && !parent.optional;
  if (parent.type === "ForOfStatement") return parent.right === use.node;
  const target = targetOf(use);
  return target?.type === "ObjectPattern" || target?.type === "ArrayPattern";
}

const holds = (step: Node, read: Node): boolean => contains(step.type === "ForOfStatement" ? step.right : step, read);

/** Tells the steps that need a variable's value, whichever way their own operators go. */
export function crashesWithout(tree: Tree, binding: Binding): (step: Node) => boolean {
  const reads = referencesTo(tree, binding).reads.filter(needsValue);
  const maySkip = (step: Node, read: Node): boolean =>
    [...ancestry(read)].some(
      ([node]) =>
        contains(step, node) &&
        isOneOf(node, "ChainExpression", "ConditionalExpression", "LogicalExpression") &&
        startOf(node) < startOf(read),
    );
  return (step) => reads.some((read) => ownerOf(read) === ownerOf(step) && holds(step, read) && !maySkip(step, read));
}

/** The first read that needs a variable's value, if a path of failure gets there from `failure` with no check. */
export function crashingRead(
  analysis: Analysis,
  failure: Node,
  binding: Binding,
  telltales: string[] = [],
): Node | undefined {
  const { tree } = analysis;
  const owner = ownerOf(failure);
  const reads = referencesTo(tree, binding).reads.filter(
    (read) => startOf(read) >= endOf(failure) && ownerOf(read) === owner,
  );
  const read = reads.find(needsValue);
  if (!read) return undefined;
  const isChecked = conditionsAt(analysis, read, owner).some(({ test }) =>
    reads.some((other) => other !== read && contains(test, other)),
  );
  return !isChecked &&
    blindStepsAfter(analysis, failure, [binding.name, ...telltales]).some((step) => holds(step, read))
    ? read
    : undefined;
}

/** Whether a test calls nothing, and reads only variables that keep their value from before the handler. */
const isSteady = (tree: Tree, test: Node, clause: Node): boolean =>
  tree.inside(test, "CallExpression").length === 0 &&
  tree.inside(test, "Identifier").every((id) => {
    const binding = bindingOf(tree, id);
    return !binding || (!contains(clause, binding.id) && referencesTo(tree, binding).writes.length === 0);
  });

/** Whether the handler leaves under the very condition under which the read is reached. */
function leavesBefore(analysis: Analysis, clause: NodeOf<"CatchClause">, read: Node): boolean {
  const { tree } = analysis;
  const known = conditionsAt(analysis, read, ownerOf(read));
  return clause.body.body.some(
    (statement) =>
      statement.type === "IfStatement" &&
      !completes(tree, statement.consequent) &&
      isSteady(tree, statement.test, clause) &&
      factsOf(statement.test, true).every((fact) =>
        known.some(({ test, holds }) => holds === fact.holds && wordingOf(tree, test) === wordingOf(tree, fact.test)),
      ),
  );
}

export function unsetVariableAfter(analysis: Analysis, handler: Handler): Fault | undefined {
  const { tree } = analysis;
  const { node: clause } = handler;
  if (clause.type !== "CatchClause" || !completes(tree, clause.body)) return undefined;
  // A handler that does nothing is no-swallowed-error's, and one that tells kinds apart is require-catch-fallback's.
  const belongsElsewhere = (): boolean =>
    doesNothing(analysis, handler) ||
    (hasFate(analysis, handler, "recognised") && !complaintOnEveryPath(tree, clause.body));
  const { block } = clause.parent;
  for (const assignment of ownIn(tree, block, "AssignmentExpression")) {
    for (const binding of namesIn(assignment.left).flatMap((id) => bindingOf(tree, id) ?? [])) {
      const read = isSetOnlyIn(tree, binding, block, assignment) && crashingRead(analysis, clause, binding);
      if (
        !read ||
        leavesBefore(analysis, clause, read) ||
        belongsElsewhere() ||
        mayLeaveByHelper(analysis, clause.body)
      )
        continue;
      const sources = block.body
        .filter((statement) => startOf(statement) <= startOf(assignment))
        .map((statement) => sourceIn(analysis, statement));
      const source = sources.find(isReal) ?? sources.findLast(({ kind }) => kind === "unknown");
      if (!source) continue;
      const trace = [
        ...source.trace,
        placeOf(analysis, clause, `The handler goes on without \`${binding.name}\``),
        placeOf(analysis, read, "This throws a TypeError"),
      ];
      // A read with a `try` of its own only adds a second complaint to the first.
      const isContained = clausesAround(read).some(
        ({ parent }) => !contains(parent, clause) && parent.block.body.length === 1,
      );
      const isPlain =
        !endsOutOfSight(analysis, clause.body) &&
        leadsPlainlyTo(analysis, clause, crashesWithout(tree, binding), [...namesSetIn(tree, block)]);
      return {
        kind: "unset",
        node: read,
        witness: { grade: isContained || !isPlain ? "style" : isReal(source) ? "bug" : "risk", trace },
        data: { name: binding.name, source: source.label, place: "handler", line: tree.lineOf(clause) },
      };
    }
  }
  return undefined;
}
