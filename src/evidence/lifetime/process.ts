// Whether the process is still there after a failure.
import path from "node:path";
import { LIVES_ON, NAMED_AS_COMMAND, RUNS_AS_PROGRAM, STOP_SIGNALS } from "../../catalog/lifetimes.js";
import type { Analysis } from "../../failure/analysis.js";
import { clausesAround, handlerAt } from "../../flow/handlers.js";
import { field, readConfig, stringsIn } from "../../symbols/config-files.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { isReadElsewhere, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { memoized } from "../../syntax/memo.js";
import { declaredName, nameNodeOf, pathOf, wordsOf } from "../../syntax/names.js";
import {
  callOf,
  closest,
  contains,
  isFunction,
  methodCallOn,
  methodName,
  ownerOf,
  staticString,
} from "../../syntax/nodes.js";
import type { Call, Node, NodeOf, Owner } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { hostOf } from "../host.js";

const MAX_CALLERS = 4;

const callsOnProcess = memoized((tree: Tree): Call[] =>
  tree.text.includes("process")
    ? tree.all("CallExpression").filter(({ callee }) => pathOf(callee)?.startsWith("process."))
    : [],
);

export const exitsProcess = (tree: Tree, code: Node): boolean =>
  callsOnProcess(tree).some((call) => methodName(call) === "exit" && contains(code, call));

function failureOfCallEndsProcess(tree: Tree, call: Call, depth: number): boolean {
  let chain = call;
  for (let next = methodCallOn(chain); next; next = methodCallOn((chain = next))) {
    const handler = handlerAt(tree, next);
    if (handler) return !!handler.code && exitsProcess(tree, handler.code);
  }
  const [clause] = clausesAround(chain);
  if (clause) return exitsProcess(tree, clause);
  const owner = ownerOf(chain);
  return owner.type === "Program" || (useOf(chain).kind !== "voided" && climbsToExit(tree, owner, depth + 1));
}

function climbsToExit(tree: Tree, owner: Owner, depth: number): boolean {
  if (!isFunction(owner) || depth > MAX_CALLERS) return false;
  const immediate = callOf(owner);
  const binding = bindingOf(tree, nameNodeOf(owner));
  const named = binding && !isReadElsewhere(tree, binding) ? referencesTo(tree, binding).reads.map(callOf) : [];
  // A function that awaits itself only passes the failure up to its first caller.
  const isRecursion = (call: Call | undefined): boolean =>
    !!call &&
    ownerOf(call) === owner &&
    useOf(call).kind !== "dropped" &&
    clausesAround(call).length === 0 &&
    !methodCallOn(call);
  const calls = immediate ? [immediate] : named.filter((call) => !isRecursion(call));
  return (
    calls.length > 0 &&
    calls.length <= MAX_CALLERS &&
    calls.every((call) => call && failureOfCallEndsProcess(tree, call, depth))
  );
}

/** A function of a command that waits for the signal to stop is its main one. */
const awaitsStopSignal = (tree: Tree, owner: Owner): boolean =>
  callsOnProcess(tree).some((call) => STOP_SIGNALS.has(staticString(call.arguments[0]) ?? "") && contains(owner, call));

/** Whether a function is the program's main one, or every caller passes its failure up to the top of the module or to a handler that exits. */
export function failureEndsProcess(analysis: Analysis, owner: Owner): boolean {
  const host = hostOf(analysis);
  return (
    host !== "page" &&
    (climbsToExit(analysis.tree, owner, 0) || (host === "command" && awaitsStopSignal(analysis.tree, owner)))
  );
}

/** Whether code is a step of a command, which ends when it is done or has failed. What a command keeps running lives in objects. */
export const runsOnce = (analysis: Analysis, node: Node): boolean =>
  hostOf(analysis) === "command" && !closest(node, (ancestor): ancestor is Node => ancestor.type === "ClassBody");

export const isInCommandPackage = memoized(({ tree }: Analysis): boolean => {
  const [own] = manifestsOf(tree.path);
  const names = own ? stringsIn(field(readConfig(path.join(own.folder, "package.json")), "name")) : [];
  return names.some((name) => NAMED_AS_COMMAND.test(name));
});

const isInCommand = memoized((analysis: Analysis): boolean => {
  const host = hostOf(analysis);
  return (
    host === "command" ||
    (host === "unknown" && isInCommandPackage(analysis)) ||
    RUNS_AS_PROGRAM.test(analysis.tree.text)
  );
});

/** Whether what code holds goes when its command ends: no class around it is named as something that keeps running. */
export function endsWithCommand(analysis: Analysis, node: Node): boolean {
  const body = closest(node, (ancestor): ancestor is NodeOf<"ClassBody"> => ancestor.type === "ClassBody");
  const name = (body && declaredName(body.parent)) ?? "";
  return isInCommand(analysis) && !LIVES_ON.has(wordsOf(name).at(-1) ?? "");
}
