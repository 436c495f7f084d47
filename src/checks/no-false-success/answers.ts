// A caller is answered with a failure, and then again.
import {
  ANSWERING_METHODS,
  CALLBACK_NAMES,
  FIRST_FAILING_STATUS,
  isErrorName,
  RESPONSE_NAMES,
} from "../../catalog/complaints.js";
import { statusOf } from "../../evidence/reliance/claims.js";
import { blindStepsAfter, namesSetIn, namesUsedIn } from "../../evidence/reliance/onward.js";
import { mayFail, sourceOfHandler } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { terrainOf } from "../../flow/endings.js";
import { handlerAt } from "../../flow/handlers.js";
import { isPromiseConstruction } from "../../flow/raises.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { labelOf, pathOf } from "../../syntax/names.js";
import {
  ancestry,
  contains,
  invocationWith,
  isNullish,
  lastName,
  methodName,
  receiverOf,
  statementOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { leaveAfter } from "./edits.js";
import type { Fault } from "./fault.js";
import { leadsPlainlyTo } from "./plain-path.js";
import { missesRequiredParameter } from "./route-parameters.js";

interface Answer {
  by: "response" | "callback";
  /** The parameter through which the caller is answered. */
  channel: Binding;
}

/** The parameter that holds the response on which a chain such as `res.status(404).json(body)` is called. */
export function responseOf(tree: Tree, call: Call): Binding | undefined {
  let receiver = receiverOf(call);
  while (receiver?.type === "CallExpression") receiver = receiverOf(receiver);
  const binding = receiver?.type === "Identifier" && RESPONSE_NAMES.has(receiver.name) && bindingOf(tree, receiver);
  return binding && binding.kind === "parameter" ? binding : undefined;
}

const isWrapped = ({ parent }: Node): boolean =>
  parent?.type === "AssignmentExpression" && parent.right.type === "CallExpression";

function answerAt(tree: Tree, call: Call): Answer | undefined {
  const method = methodName(call);
  if (method !== undefined) {
    // With no argument, `json()` reads the response of a `fetch`.
    const reads = method === "json" && call.arguments.length === 0 && !statusOf(call);
    const channel = ANSWERING_METHODS.has(method) && !reads ? responseOf(tree, call) : undefined;
    return channel && { by: "response", channel };
  }
  const channel = bindingOf(tree, unwrap(call.callee));
  // To settle a promise again does nothing.
  if (channel?.kind !== "parameter" || isPromiseConstruction(tree, invocationWith(channel.scope))) return undefined;
  // One that is replaced may be wrapped, so that it runs only once.
  return referencesTo(tree, channel).writes.some(isWrapped) ? undefined : { by: "callback", channel };
}

const isError = (node: Node | undefined): boolean =>
  !!node &&
  (node.type === "NewExpression"
    ? !!lastName(node.callee)?.endsWith("Error")
    : node.type === "Identifier" && isErrorName(node.name));

function isFailing(call: Call, { by }: Answer, branch: Node): boolean {
  if (by === "callback") return isError(call.arguments[0]);
  const status = statusOf(call);
  return status?.type === "Literal" ? Number(status.value) >= FIRST_FAILING_STATUS : branch.type === "CatchClause";
}

function repeats(first: Answer, second: Answer | undefined, call: Call): boolean {
  if (!second) return false;
  // To end a response that has ended does nothing.
  if (methodName(call) === "end" && call.arguments.length === 0) return false;
  const isNext = ({ channel }: Answer): boolean => channel.name === "next";
  if (first.channel !== second.channel)
    return first.by !== second.by && first.channel.scope === second.channel.scope && (isNext(first) || isNext(second));
  const [error] = call.arguments;
  return first.by === "response" || CALLBACK_NAMES.has(first.channel.name) || (!!error && isNullish(error));
}

type Branch = NodeOf<"CatchClause" | "IfStatement">;

const branchesAround = (call: Call): Branch[] =>
  [...ancestry(call)].flatMap(([node]) => (node.type === "CatchClause" || node.type === "IfStatement" ? [node] : []));

/** `next()` answers nothing: it hands the request on, or its error to a handler that may only log it. */
const handsOn = (node: Node): boolean => node.type === "CallExpression" && pathOf(node.callee) === "next";

/** A route that calls `next()` after a good answer too is followed by middleware that expects an answered request. */
function handsOnAfterSuccess(tree: Tree, { channel }: Answer): boolean {
  return tree.inside(channel.scope, "CallExpression").some((call) => {
    const answer = answerAt(tree, call);
    if (answer?.channel !== channel || branchesAround(call).some((branch) => contains(channel.scope, branch)))
      return false;
    return blindStepsAfter(terrainOf(tree), call, []).some(handsOn);
  });
}

/** What later code could test, to learn that the branch was taken. */
const telltalesOf = (tree: Tree, branch: Branch): string[] =>
  branch.type === "CatchClause" ? [...namesSetIn(tree, branch.parent)] : namesUsedIn(tree, branch.test);

export function secondAnswerAfter(analysis: Analysis, call: Call): Fault | undefined {
  const { tree } = analysis;
  // Only an error, given first, makes a callback's answer a failing one.
  const method = methodName(call);
  if (method === undefined ? !isError(call.arguments[0]) : !ANSWERING_METHODS.has(method)) return undefined;
  const first = settledUseOf(call).kind === "dropped" ? answerAt(tree, call) : undefined;
  const branches = first ? branchesAround(call) : [];
  const [branch] = branches;
  if (!first || !branch || !isFailing(call, first, branch)) return undefined;
  // A callback that the branch replaces is another one afterwards.
  if (referencesTo(tree, first.channel).writes.some((write) => contains(branch, write))) return undefined;
  const telltales = [
    first.channel.name,
    ...namesSetIn(tree, branch),
    ...branches.flatMap((outer) => telltalesOf(tree, outer)),
  ];
  const isSecond = (node: Node): node is Call =>
    node.type === "CallExpression" &&
    repeats(first, answerAt(tree, node), node) &&
    !(first.by === "response" && handsOn(node) && handsOnAfterSuccess(tree, first));
  const second =
    blindStepsAfter(terrainOf(tree), call, telltales).some(isSecond) &&
    blindStepsAfter(analysis, call, telltales).find(isSecond);
  if (!second) return undefined;
  const handler = branch.type === "CatchClause" ? handlerAt(tree, branch) : undefined;
  const source = handler && sourceOfHandler(analysis, handler);
  if (source?.kind === "never") return undefined;
  const isHandedOn = first.by === "response" && handsOn(second);
  const trace = [
    ...(source?.trace ?? []),
    placeOf(analysis, call, "The failure is answered, and the code goes on"),
    placeOf(analysis, second, isHandedOn ? "The request is handed on" : "The caller is answered again"),
  ];
  const isCalledAgain = first.by === "callback" && answerAt(tree, second)?.by === "callback";
  // A middleware that goes on after any answer is harmless for as long as no later one answers.
  const isSure = (!source || mayFail(source)) && (first.by === "callback" || !!statusOf(call) || !!methodName(second));
  // Beside the answer, `next()` is written on purpose, and no `return` was forgotten.
  const isMeant = isHandedOn && contains(branch, second);
  const passesCallback = (node: Node): boolean =>
    first.by === "callback" &&
    node.type === "CallExpression" &&
    node.arguments.some((given) => bindingOf(tree, given) === first.channel);
  const isPlain = leadsPlainlyTo(
    analysis,
    statementOf(call) ?? call,
    (node) => isSecond(node) || passesCallback(node),
    telltales,
  );
  const isUnreached =
    branch.type === "IfStatement" && contains(branch.consequent, call) && missesRequiredParameter(tree, branch.test);
  return {
    kind: isHandedOn ? "handedOn" : isCalledAgain ? "secondCall" : "secondAnswer",
    node: second,
    witness: { grade: isMeant || isUnreached || !isPlain ? "style" : isSure ? "bug" : "risk", trace },
    data: { name: labelOf(call.callee), line: tree.lineOf(call) },
    suggestion: leaveAfter(tree, statementOf(call), branch.type === "CatchClause" ? branch.parent : branch, second),
  };
}
