// How a step can fail that is neither a call nor a `throw`: mostly a value that is awaited or returned.
import { builtinNamed } from "../../catalog/builtins.js";
import { DATA_CLASSES, SHARED_METHODS } from "../../catalog/harmless.js";
import type { Analysis } from "../../failure/analysis.js";
import { isExhaustivenessCheck } from "../../failure/ruled-out.js";
import { isPromiseConstruction } from "../../flow/raises.js";
import { readReturns } from "../../symbols/describe-function.js";
import { describe } from "../../symbols/describe.js";
import { originOf, readsOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { FunctionValue, Ref, Value } from "../../symbols/values.js";
import { labelOf } from "../../syntax/names.js";
import {
  alternativesOf,
  callOf,
  invocationWith,
  isFunction,
  isOneOf,
  methodName,
  rootOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Step } from "./steps.js";
import { nameOfCallee } from "./unseen-calls.js";
import { HARMLESS, rare, unfollowed } from "./verdicts.js";
import type { Start, Verdict } from "./verdicts.js";

const MAX_ALIASES = 8;

const isPlainValue = (value: Value): boolean =>
  value.kind === "external"
    ? value.name.endsWith("#") && !value.name.includes(":")
    : value.kind !== "unknown" && value.kind !== "promise";

const givesData = (call: Call): boolean =>
  DATA_CLASSES.some((name) => builtinNamed(`${name}#${methodName(call)}`)?.returns) &&
  !SHARED_METHODS.has(methodName(call) ?? "");

/** Whether an expression is sure to give no promise. */
function isData(analysis: Analysis, tree: Tree, written: Node, depth = 0): boolean {
  return alternativesOf(written).every((node) => {
    if (isOneOf(node, "AwaitExpression", "BinaryExpression", "UpdateExpression", "JSXElement", "JSXFragment"))
      return true;
    if (analysis.resolver.optionsOf(describe(tree, node)).every(isPlainValue)) return true;
    if (node.type === "CallExpression") return givesData(node);
    const binding = bindingOf(tree, node);
    const declaration = binding?.id.parent;
    if (!binding || declaration?.type !== "VariableDeclarator" || depth > MAX_ALIASES) return false;
    if (isOneOf(declaration.parent.parent, "ForOfStatement", "ForInStatement")) return false;
    const values = referencesTo(tree, binding).writes.map(({ parent }) =>
      parent?.type === "AssignmentExpression" ? (parent.operator === "+=" ? undefined : parent.right) : parent,
    );
    return [declaration.init, ...values].every((value) => !value || isData(analysis, tree, value, depth + 1));
  });
}

function isReturned(fn: FunctionValue, value: Node): boolean {
  const { tree, node } = fn.definition;
  const leadsThere = (written: Node, depth: number): boolean =>
    alternativesOf(written).some((option) => {
      const origin = originOf(tree, option);
      return origin === value || (origin !== option && depth < MAX_ALIASES && leadsThere(origin, depth + 1));
    });
  return isFunction(node) && tree.returnedBy(node).some((returned) => returned && leadsThere(returned, 0));
}

/** A value that is only read and handed back counts as a promise if something says so, or if it is the caller's or the object's and is awaited. */
function handsBackData({ resolver }: Analysis, fn: FunctionValue, node: Node, isAwaited: boolean): boolean {
  const { tree } = fn.definition;
  const isPromise = (ref: Ref): boolean => resolver.optionsOf(ref).some(({ kind }) => kind === "promise");
  if (!isReturned(fn, node) || isPromise(describe(tree, node))) return false;
  if (!fn.async && isPromise(fn.read(readReturns).written)) return false;
  const binding = bindingOf(tree, rootOf(node));
  const isLocalPart =
    binding?.kind !== "parameter" &&
    (unwrap(node).type === "MemberExpression" || binding?.id.parent.type === "Property");
  // A variable that is given a call's result more than once hides calls that are not followed.
  const isReassigned =
    !!binding &&
    node.type === "Identifier" &&
    binding.kind !== "parameter" &&
    referencesTo(tree, binding).writes.length > 0;
  return !isReassigned && (!isAwaited || (!!binding && binding.scope.type !== "Program" && isLocalPart));
}

/** The places that a promise's `reject` is handed to. Its calls are steps of their own. */
function verdictOfExecutor(tree: Tree, { arguments: [executor] }: NodeOf<"NewExpression">): Verdict {
  const handed = isFunction(executor) ? readsOf(tree, executor.params[1]).filter((read) => !callOf(read)) : [];

  const starts = handed.flatMap((read): Start[] => {
    const taker = invocationWith(read);
    return taker
      ? [
          {
            origin: "outside",
            type: undefined,
            code: nameOfCallee(taker.callee),
            isPresumed: true,
            line: tree.lineOf(read),
          },
        ]
      : [];
  });
  if (starts.length === handed.length) return { starts };
  return { ...unfollowed("new Promise", "the promise's reject is handed on"), starts };
}

export function verdictOfValue(analysis: Analysis, fn: FunctionValue, step: Step, isAwaited: boolean): Verdict {
  const { tree } = fn.definition;
  const { node } = step;
  switch (node.type) {
    case "ImportExpression":
      return { starts: [{ origin: "outside", type: undefined, code: "import" }] };
    case "VariableDeclaration":
      return unfollowed(node.kind, "what disposes of this value is not followed");
    case "ForOfStatement":
      return unfollowed(`for await (… of ${labelOf(node.right)})`, "what is iterated here is not known");
    case "YieldExpression":
      return unfollowed("yield*", "what is iterated here is not known");
    case "ThrowStatement":
    case "CallExpression":
      if (isExhaustivenessCheck(node)) return rare("throw", "a throw for a value that its type rules out");
      return { starts: [{ origin: "throw", type: undefined, code: "undefined" }] };
    case "NewExpression":
      if (isPromiseConstruction(tree, node)) return verdictOfExecutor(tree, node);
  }
  if (isData(analysis, tree, node) || (!step.isAwaited && handsBackData(analysis, fn, node, isAwaited)))
    return HARMLESS;
  const code = labelOf(node.type === "SpreadElement" ? node.argument : node);
  return unfollowed(code, `${code} may be a promise that rejects`, !!step.isAwaited);
}
