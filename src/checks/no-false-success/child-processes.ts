// The end of a child process is taken for its success.
import { ADDS_LISTENER } from "../../catalog/callbacks.js";
import { EXIT_MEMBERS, STARTS_PROCESS } from "../../catalog/complaints.js";
import { EXIT_EVENTS } from "../../catalog/events.js";
import { isApplication } from "../../evidence/application.js";
import { claimsSuccess } from "../../evidence/reliance.js";
import { placeOf } from "../../evidence/witness.js";
import type { Grade } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { emittersByMention } from "../../failure/emitters/emitters.js";
import { isPromiseConstruction } from "../../flow/raises.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import {
  invocationWith,
  isFunction,
  isLiteral,
  isNullish,
  memberName,
  methodName,
  ownerOf,
  receiverOf,
  statementsIn,
  staticString,
} from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { callIn } from "./complaints.js";
import type { Fault } from "./fault.js";

const listensForExit = (call: Call): boolean =>
  ADDS_LISTENER.has(methodName(call) ?? "") && EXIT_EVENTS.has(staticString(call.arguments[0]) ?? "");

function emitterOf(tree: Tree, call: Call): Node | undefined {
  let receiver = receiverOf(call);
  while (receiver?.type === "CallExpression" && ADDS_LISTENER.has(methodName(receiver) ?? ""))
    receiver = receiverOf(receiver);
  return receiver && originOf(tree, receiver);
}

function isRead(tree: Tree, parameter: Node | undefined): boolean {
  const binding = bindingOf(tree, parameter);
  return binding ? referencesTo(tree, binding).reads.length > 0 : !!parameter;
}

/** The executor whose `resolve` a node names. */
function executorResolvedBy(tree: Tree, node: Node): FunctionNode | undefined {
  const binding = bindingOf(tree, node);
  const executor = binding?.scope;
  const isResolve = isFunction(executor) && executor.params[0] === binding?.id;
  return isResolve && isPromiseConstruction(tree, invocationWith(executor)) ? executor : undefined;
}

/**
 * A promise that can reject says, by resolving, that the work was done. One that cannot only says that it is over.
 * An application often only waits for a child, so there the promise must hand on a result.
 */
function gradeOfResolving(analysis: Analysis, executor: FunctionNode, result?: Node): Grade {
  const givesResult = !!result && result.type !== "Literal" && !isNullish(result);
  return isRead(analysis.tree, executor.params[1]) && (givesResult || !isApplication(analysis)) ? "risk" : "style";
}

/** The step that takes the child to have succeeded, whatever its code. */
function blindSuccessIn(analysis: Analysis, listener: Node): { node: Node; grade: Grade } | undefined {
  const { tree } = analysis;
  if (!isFunction(listener)) {
    const executor = executorResolvedBy(tree, listener);
    const dropsCode = executor && settledUseOf(invocationWith(executor) as Node).kind === "dropped";
    return dropsCode ? { node: listener, grade: gradeOfResolving(analysis, executor) } : undefined;
  }
  if (isRead(tree, listener.params[0])) return undefined;
  const statements = statementsIn(listener.body);
  // A test in the listener can judge the child by its output.
  if (statements?.some(({ type }) => type === "IfStatement" || type === "TryStatement")) return undefined;
  const steps = statements?.flatMap((statement) => callIn(statement) ?? []) ?? [listener.body];
  const claim = steps.find(claimsSuccess);
  if (claim) return { node: claim, grade: "bug" };
  for (const step of steps) {
    if (step.type !== "CallExpression") continue;
    const executor = executorResolvedBy(tree, step.callee);
    const [result] = step.arguments;
    const saysNo = isLiteral(result, null) || isLiteral(result, false);
    if (executor && !saysNo) return { node: step, grade: gradeOfResolving(analysis, executor, result) };
  }
  return undefined;
}

export function unreadExitCodeAt(analysis: Analysis, call: Call): Fault | undefined {
  const { tree } = analysis;
  const [, listener] = call.arguments;
  const success = listener && listensForExit(call) ? blindSuccessIn(analysis, listener) : undefined;
  const start = success && emitterOf(tree, call);
  if (!success || start?.type !== "CallExpression") return undefined;
  const owner = ownerOf(start);
  const isKnownOtherwise =
    tree.inside(owner, "MemberExpression").some((read) => EXIT_MEMBERS.has(memberName(read) ?? "")) ||
    tree
      .inside(owner, "CallExpression")
      .some((other) => other !== call && listensForExit(other) && emitterOf(tree, other) === start);
  if (isKnownOtherwise || !STARTS_PROCESS.test(analysis.externalCalleeOf(start) ?? "")) return undefined;
  // Other code that has the child may read its code.
  const isShared = !!emittersByMention(analysis)
    .get(start)
    ?.handovers.some((place) => invocationWith(place)?.callee.type === "Identifier");
  const trace = [
    placeOf(analysis, start, "The process can end with a code that is not 0"),
    placeOf(analysis, success.node, "Its end is taken for success"),
  ];
  return {
    kind: "unreadExitCode",
    node: success.node,
    witness: { grade: isShared ? "style" : success.grade, trace },
    data: { line: tree.lineOf(start) },
  };
}
