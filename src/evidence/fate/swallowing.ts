// Whether a handler does anything at all.
import { LIBRARY_NOOP, NOOP_NAME } from "../../catalog/handlers.js";
import type { Analysis } from "../../failure/analysis.js";
import { readEffects } from "../../failure/effects.js";
import type { Handler } from "../../flow/handlers.js";
import { readReturns } from "../../symbols/describe-function.js";
import { describe } from "../../symbols/describe.js";
import { isChained } from "../../syntax/chains.js";
import {
  invocationWith,
  isNullish,
  isUndefined,
  lastName,
  methodCallOn,
  methodName,
  ownerOf,
  statementsIn,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { settledUseOf } from "../../syntax/usage.js";
import type { Use } from "../../syntax/usage.js";

const isLetGo = ({ kind }: Use): boolean => kind === "dropped" || kind === "voided";

/** The last call of the `.then().finally()` chain that a call is part of. */
function chainEnd(call: Call): Call {
  const next = methodCallOn(call);
  return next && isChained(next) ? chainEnd(next) : call;
}

/** Whether anything takes the value that a promise's handler gives. */
function valueIsTaken(call: Call): boolean {
  const next = methodCallOn(call);
  if (next && methodName(next) === "then") return true;
  if (next) return valueIsTaken(next);
  return !isLetGo(settledUseOf(call));
}

/** Whether a promise's value is put to use here, so that `undefined` is a fallback like any other. */
function valueIsConsumed(call: Call): boolean {
  const use = settledUseOf(chainEnd(call));
  if (use.kind !== "returned") return use.awaited && !isLetGo(use);
  const mapping = invocationWith(ownerOf(use.node));
  const gathering = mapping && methodName(mapping) === "map" ? invocationWith(mapping) : undefined;
  return gathering?.type === "CallExpression" && valueIsConsumed(gathering);
}

function isIdle(statement: Node, valueCounts: boolean): boolean {
  switch (statement.type) {
    case "EmptyStatement":
    case "BreakStatement":
    case "ContinueStatement":
      return true;
    case "ReturnStatement":
      return !statement.argument || (!valueCounts && isConstant(statement.argument));
    default:
      return (
        statementsIn(statement)?.every((inner) => isIdle(inner, valueCounts)) ?? (!valueCounts && isConstant(statement))
      );
  }
}

const isConstant = (node: Node): boolean => isNullish(node) || unwrap(node).type === "Literal";

function isImportedNoop(analysis: Analysis, node: Node): boolean {
  // The name comes first, as the value is in another file.
  const ref = describe(analysis.tree, node);
  const names = [lastName(node), "name" in ref ? ref.name : undefined];
  if (!names.some((name) => NOOP_NAME.test(name ?? ""))) return false;
  const fn = analysis.valueOf(node);
  if (fn.kind === "external") return LIBRARY_NOOP.test(fn.name);
  if (fn.kind !== "function" || !fn.hasBody) return false;
  const { inferred } = fn.read(readReturns);
  return fn.read(readEffects).length === 0 && inferred.kind === "primitive" && inferred.type === "undefined";
}

/** Whether a handler does nothing, or only leaves. */
export function doesNothing(analysis: Analysis, { code, call, node }: Handler): boolean {
  if (call && valueIsConsumed(call)) return false;
  if (!code) return isImportedNoop(analysis, node);
  const valueCounts = !call || valueIsTaken(call);
  return isIdle(code.body, valueCounts) && !(valueCounts && isUndefined(code.body));
}
