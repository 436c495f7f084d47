// Handlers that do nothing, and yet lose nothing that anyone could use.
import { isLogger } from "../../catalog/loggers.js";
import type { Handler } from "../../flow/handlers.js";
import { groupBy } from "../../syntax/collections.js";
import { memoizedIn } from "../../syntax/memo.js";
import { declaredName, pathOf } from "../../syntax/names.js";
import {
  closest,
  invocationWith,
  isFunction,
  isLiteral,
  lastName,
  methodName,
  ownerOf,
  receiverOf,
  rootOf,
  unwrap,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Node, Owner } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { stepsIn } from "./statements.js";

/** `try { return new URL(text).href } catch { return }` is `URL.parse` by hand, and so it is with decoding a part of one. */
export function givesUrlOrNothing({ node, guarded }: Handler): boolean {
  if (node.type !== "CatchClause" || node.body.body[0]?.type !== "ReturnStatement") return false;
  const [statement, another] = stepsIn(guarded);
  const step = statement?.type === "ExpressionStatement" && !another ? statement.expression : undefined;
  const value = step?.type === "AssignmentExpression" ? unwrap(step.right) : undefined;
  if (value?.type === "CallExpression") return /^decodeURI(?:Component)?$/.test(pathOf(value.callee) ?? "");
  const made = statement?.type === "ReturnStatement" && statement.argument ? rootOf(statement.argument) : undefined;
  return made?.type === "NewExpression" && lastName(made.callee) === "URL";
}

/** Where the log itself fails, there is nowhere left to say so. */
export function guardsLogging({ node, guarded }: Handler): boolean {
  const statements = node.type === "CatchClause" ? stepsIn(guarded) : [];
  const owner = ownerOf(node);
  const isWholeBody = isFunction(owner) && node.parent?.parent === owner.body && stepsIn(owner.body).length === 1;
  if (node.type === "CatchClause" && isWholeBody && /^log(?:Error|Warning)?$/.test(declaredName(owner) ?? ""))
    return true;
  return (
    statements.length > 0 &&
    statements.every((statement) => {
      const call = statement.type === "ExpressionStatement" ? unwrap(statement.expression) : undefined;
      return (
        call?.type === "CallExpression" &&
        isLogger(pathOf(call.callee)) &&
        call.arguments.every(({ type }) => type !== "CallExpression" && type !== "AwaitExpression")
      );
    })
  );
}

/** A `try` that is the whole of a callback given to `Disposable.create`, `onDispose` or the like is teardown, whatever it calls. */
export function isWholeDisposer({ node }: Handler): boolean {
  const owner = ownerOf(node);
  if (node.type !== "CatchClause" || !isFunction(owner) || stepsIn(owner.body).length !== 1) return false;
  const taker = node.parent.parent === owner.body ? invocationWith(owner) : undefined;
  return !!taker && /Dispos(?:able(?:\.\w+)?|e)$/.test(pathOf(taker.callee) ?? "");
}

const isHandlerBoundary = (node: Node): node is Node => node.type === "CatchClause" || isFunction(node);

/** A handler within a `catch` that goes on to throw its own error, which a second one must not replace. */
export function yieldsToFirstError({ node }: Handler): boolean {
  const outer = closest(node, isHandlerBoundary);
  if (outer?.type !== "CatchClause" || outer.param?.type !== "Identifier") return false;
  const last = outer.body.body.at(-1);
  return last?.type === "ThrowStatement" && pathOf(last.argument) === outer.param.name;
}

const errorListenersIn = memoizedIn((tree: Tree, owner: Owner) =>
  groupBy(tree.own(owner, "CallExpression"), (call) => {
    const listens = /^(?:on|once)$/.test(methodName(call) ?? "") && isLiteral(call.arguments[0], "error");
    const emitter = listens && receiverOf(call);
    return emitter ? pathOf(emitter) : undefined;
  }),
);

/** The promise of an emitter's end, as in `stream.promise()`, rejects with what its `error` listener has been given. */
export function hasErrorListener(tree: Tree, { call, guarded }: Handler): boolean {
  const promise = call && unwrap(guarded);
  if (promise?.type !== "CallExpression" || !/^(?:promise|done|finished)$/.test(methodName(promise) ?? ""))
    return false;
  const emitter = receiverOf(promise);
  return !!emitter && errorListenersIn(tree, ownerOf(promise)).has(pathOf(emitter) ?? "");
}

/** `try { zlib = require("zlib") } catch {}` is the way to load a module that may not be there. */
export function loadsOptionalModule({ node, guarded }: Handler): boolean {
  const statements = node.type === "CatchClause" ? stepsIn(guarded) : [];
  const loads = (statement: Node): boolean => {
    const assignment = statement.type === "ExpressionStatement" ? statement.expression : undefined;
    const value = assignment?.type === "AssignmentExpression" ? unwrapAwait(assignment.right) : undefined;
    return (
      value?.type === "ImportExpression" || (value?.type === "CallExpression" && pathOf(value.callee) === "require")
    );
  };
  return statements.length > 0 && statements.every(loads);
}
