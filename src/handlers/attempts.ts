// Recognises a `try` whose failure the code around it has provided for.
import type { Handler } from "../flow/handlers.js";
import { referencesTo } from "../symbols/references.js";
import { bindingOf, namesIn } from "../symbols/scopes.js";
import { pathOf } from "../syntax/names.js";
import { ancestry, contains, endOf, isLoop, ownerOf, startOf, statementsIn, unwrap } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

/** The nodes of a type in a `try` block, less those of nested functions. */
export function ownIn<T extends Parameters<Tree["inside"]>[1]>(
  tree: Tree,
  block: Node,
  type: T,
): ReturnType<typeof tree.inside<T>> {
  const owner = ownerOf(block);
  return tree.inside(block, type).filter((node) => ownerOf(node as Node) === owner);
}

/** The `try` leaves on success, and what follows it, or the next turn of its loop, is another way. */
export function triesAnotherWay(tree: Tree, { node, guarded }: Handler): boolean {
  if (node.type !== "CatchClause") return false;
  const jumps = [
    ...ownIn(tree, guarded, "ReturnStatement"),
    ...ownIn(tree, guarded, "BreakStatement"),
    ...ownIn(tree, guarded, "ContinueStatement"),
  ];
  const last = statementsIn(guarded)?.at(-1);
  if (!last || !jumps.some((jump) => contains(last, jump))) return false;
  for (const [ancestor, child] of ancestry(node.parent)) {
    const siblings = statementsIn(ancestor);
    if (isLoop(ancestor) || (siblings && siblings.at(-1) !== child)) return true;
  }
  return false;
}

function outlivesBlock(tree: Tree, target: Node, block: Node): boolean {
  if (target.type === "MemberExpression") {
    const path = pathOf(target);
    const earlier = tree
      .own(ownerOf(block), "AssignmentExpression")
      .filter((assignment) => endOf(assignment) <= startOf(block));
    const holder = bindingOf(tree, unwrap(target.object));
    return (
      earlier.some(({ left }) => path !== undefined && pathOf(left) === path) ||
      (!!holder && holder.kind !== "parameter" && holder.kind !== "import" && !contains(block, holder.id))
    );
  }
  return namesIn(target).some((id) => {
    const binding = bindingOf(tree, id);
    return !!binding && referencesTo(tree, binding).reads.some((read) => !contains(block, read));
  });
}

/** The `try` computes a value for a variable outside it, which keeps what it had when that fails. */
export function keepsDefault(tree: Tree, { node, guarded }: Handler): boolean {
  if (node.type !== "CatchClause") return false;
  const isForTheValue = (statement: Node): boolean => {
    if (statement.type === "IfStatement")
      return isForTheValue(statement.consequent) && (!statement.alternate || isForTheValue(statement.alternate));
    if (isLoop(statement)) return isForTheValue(statement.body);
    if (statement.type === "ExpressionStatement") return unwrap(statement.expression).type === "AssignmentExpression";
    return statementsIn(statement)?.every(isForTheValue) ?? true;
  };
  const assignments = ownIn(tree, guarded, "AssignmentExpression").filter(({ left }) =>
    outlivesBlock(tree, unwrap(left), guarded),
  );
  const last = statementsIn(guarded)?.at(-1);
  return (
    assignments.length > 0 &&
    (isForTheValue(guarded) || assignments.some((assignment) => !!last && contains(last, assignment)))
  );
}
