// Whether an emitter is gone before it has a chance to fail.
import { CLOSES_EMITTER } from "../../catalog/events.js";
import type { Emitter } from "../../failure/emitters/emitters.js";
import { bindingOf } from "../../symbols/scopes.js";
import { bySource } from "../../syntax/collections.js";
import { pathOf } from "../../syntax/names.js";
import {
  closest,
  contains,
  endOf,
  isLiteral,
  isLoop,
  isOneOf,
  methodName,
  ownerOf,
  receiverOf,
  rootOf,
  startOf,
  statementOf,
  statementsIn,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, targetOf } from "../../syntax/usage.js";

export function isExit(tree: Tree, statement: Node): boolean {
  const step = statement.type === "ExpressionStatement" ? statement.expression : statement;
  return step.type === "CallExpression" && pathOf(step.callee) === "process.exit" && !bindingOf(tree, rootOf(step));
}

const waitsBetween = (tree: Tree, first: Node, last: Node): boolean =>
  tree
    .own(ownerOf(first), "AwaitExpression")
    .some((wait) => startOf(wait) >= endOf(first) && endOf(wait) <= startOf(last));

/** An `error` comes on a later tick, and none follows `process.exit()`. */
function exitsAtOnce(tree: Tree, maker: Node): boolean {
  const start = statementOf(maker);
  const steps = (start?.parent && statementsIn(start.parent)) ?? [];
  const end = steps
    .filter((step) => endOf(step) >= endOf(maker))
    .find((step) => isExit(tree, step) || !isOneOf(step, "ExpressionStatement", "VariableDeclaration"));
  return (
    !!end &&
    isExit(tree, end) &&
    ownerOf(end) === ownerOf(maker) &&
    !waitsBetween(tree, maker, end) &&
    !tree.own(ownerOf(maker), "AwaitExpression").some((wait) => contains(wait, maker))
  );
}

/** A pool keeps no idle connection if it is ended after its one query, or if its one client is destroyed. */
function isNeverIdle(tree: Tree, { kind, calls }: Emitter, maker: Node): boolean {
  const closes = (call: Call): boolean => CLOSES_EMITTER.has(methodName(call) ?? "");
  const [use, ...others] = kind.failsWhenIdle ? calls.filter((call) => !closes(call)).sort(bySource) : [];
  const owner = ownerOf(maker);
  if (!use || ownerOf(use) !== owner || !contains(closest(use, isLoop) ?? owner, maker)) return false;
  if (methodName(use) === "query")
    return (
      others.length === 0 && calls.some((end) => closes(end) && ownerOf(end) === owner && !waitsBetween(tree, use, end))
    );
  const client = bindingOf(tree, targetOf(settledUseOf(use)));
  const isOnClient = (call: Call): boolean => !!client && bindingOf(tree, receiverOf(call)) === client;
  const releases = tree
    .inside(owner, "CallExpression")
    .filter((call) => methodName(call) === "release" && isOnClient(call));
  return (
    others.every(isOnClient) && releases.length > 0 && releases.every((call) => isLiteral(call.arguments[0], true))
  );
}

export const isGoneInTime = (tree: Tree, emitter: Emitter): boolean =>
  !!emitter.maker && (exitsAtOnce(tree, emitter.maker) || isNeverIdle(tree, emitter, emitter.maker));
