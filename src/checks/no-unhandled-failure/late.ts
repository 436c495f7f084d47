// A promise is kept, and something else is awaited before it has a handler.
import { ONLY_WAITS } from "../../catalog/work-names.js";
import { changeIn, mayFail, sourceOfRejection } from "../../evidence/source.js";
import { aftermathOf, causeOf, harmOf, isTooUnsure, uncaughtWitness } from "../../evidence/uncaught.js";
import { isSaidToBeMeant } from "../../evidence/uncaught/intent.js";
import { startsPromise } from "../../evidence/uncaught/promises.js";
import { wants } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { promiseCertainty, startOfChain } from "../../failure/promise-values.js";
import { isHandledByCallee } from "../../failure/self-handled.js";
import { graphOf, reachable, stepsAt } from "../../flow/graph.js";
import type { Step } from "../../flow/graph.js";
import { clausesAround } from "../../flow/handlers.js";
import { isPromiseConstruction } from "../../flow/raises.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import type { FunctionSite } from "../../symbols/values.js";
import { labelOf, pathOf } from "../../syntax/names.js";
import {
  callOf,
  contains,
  invocationWith,
  isFunction,
  isLiteral,
  isNullish,
  lastName,
  memberName,
  memberOn,
  methodName,
  ownerOf,
  receiverOf,
  startOf,
  statementOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { targetOf, useOf } from "../../syntax/usage.js";
import type { Fault } from "./fault.js";

interface Keeping {
  /** The variable that holds the promise, or the list that it is pushed onto. */
  holder: Binding;
  /** The declarator, assignment or `push`. */
  node: Node;
}

function keepingOf(tree: Tree, promise: Node): Keeping | undefined {
  const use = useOf(promise);
  const push = use.kind === "passed" ? invocationWith(use.node) : undefined;
  const list = push && methodName(push) === "push" ? receiverOf(push) : undefined;
  const holder = bindingOf(tree, list ?? targetOf(use));
  if (!holder || holder.kind === "parameter" || ownerOf(holder.id) !== ownerOf(promise)) return undefined;
  return !list || originOf(tree, list).type === "ArrayExpression" ? { holder, node: use.parent } : undefined;
}

/** Whether a read is in the test of an `if` that holds one of the uses, and so asks whether there is anything to wait for. */
function asksFor(read: Node, uses: readonly Node[]): boolean {
  const { parent } = memberOn(read) ?? read;
  // A batch that is not yet full is left waiting.
  if (parent?.type === "BinaryExpression" && !isNullish(parent.right) && !isLiteral(parent.right, 0)) return false;
  const branch = statementOf(read);
  return branch?.type === "IfStatement" && uses.some((use) => contains(branch, use));
}

/** Adding to a list, counting it or testing a variable gives no promise a handler. */
function mayHandle(read: Node): boolean {
  const member = memberOn(read);
  const name = member && memberName(member);
  return name !== "push" && name !== "length" && useOf(read).kind !== "tested";
}

/** Whether a use could be that of a promise or of a list of them. Most variables hold neither, and need no look-up. */
function mayWaitFor(read: Node): boolean {
  const member = memberOn(read);
  return !member || member.computed || !!callOf(member);
}

/** Node looks for unhandled rejections only once the microtasks have run out. */
function mayTakeTime(analysis: Analysis, wait: Node): boolean {
  const awaited = wait.type === "AwaitExpression" ? unwrap(wait.argument) : undefined;
  if (!awaited || (awaited.type === "CallExpression" && pathOf(awaited.callee) === "Promise.resolve")) return false;
  return promiseCertainty(analysis, awaited) !== "never";
}

const readMakesPromise = ({ tree, node }: FunctionSite): boolean =>
  tree.inside(node, "NewExpression").some((construction) => isPromiseConstruction(tree, construction));

/** Whether a wait is seen to outlast the microtasks: it is for outside work, a pause, or a promise that is settled by hand. */
function isSeenToTakeTime(analysis: Analysis, wait: Node): boolean {
  if (wait.type !== "AwaitExpression") return false;
  const { tree } = analysis;
  const work = startOfChain(originOf(tree, wait.argument));
  if (isPromiseConstruction(tree, work) || sourceOfRejection(analysis, work).kind === "outside") return true;
  if (work.type !== "CallExpression") return false;
  const callee = analysis.calleeOf(work);
  if (callee.kind !== "function" || !callee.hasBody) return ONLY_WAITS.has(lastName(work.callee) ?? "");
  return callee.read(readMakesPromise) || !!changeIn(analysis, work)?.waits;
}

/** The `await`s that can be reached while the promise has no handler. */
function waitsBefore(tree: Tree, owner: FunctionNode, { node }: Keeping, uses: readonly Node[]): Node[] {
  const graph = graphOf(tree, owner.body);
  const starts = graph ? stepsAt(graph, node) : [];
  const isUse = (step: Step): boolean =>
    (step.kind === "run" || step.kind === "test") && uses.some((use) => contains(step.node, use));
  const reached = reachable(starts, ({ next }) => next.filter((step) => !isUse(step)));
  return [...reached].flatMap((step) => (step.kind === "run" && step.node.type === "AwaitExpression" ? step.node : []));
}

/** Whether the code is prepared for the `await` to fail, and then goes on without ever looking at the promise. */
function isAbandoned(wait: Node, uses: readonly Node[]): boolean {
  const [clause] = clausesAround(wait);
  return !!clause && uses.every((use) => contains(clause.parent.block, use));
}

/** The fault of one promise, and its holder, of which one report is enough. */
export function lateHandler(analysis: Analysis, promise: Node): { holder: Binding; fault: Fault } | undefined {
  const { tree } = analysis;
  if (promise.parent?.type === "AwaitExpression" || promise.parent?.type === "ExpressionStatement") return undefined;
  const owner = ownerOf(promise);
  if (!isFunction(owner) || !owner.async) return undefined;
  if (aftermathOf(analysis) === "logged" && !wants(analysis, "style")) return undefined;
  const keeping = keepingOf(tree, promise);
  if (!keeping) return undefined;
  const { reads } = referencesTo(tree, keeping.holder);
  const uses = reads.filter(mayHandle);
  // When an inner function runs is not known.
  if (uses.length === 0 || uses.some((use) => ownerOf(use) !== owner)) return undefined;
  if (!uses.some(mayWaitFor) || !startsPromise(analysis, promise) || isSaidToBeMeant(tree, promise)) return undefined;
  const asking = reads.filter((read) => asksFor(read, uses));
  const waits = waitsBefore(tree, owner, keeping, [...uses, ...asking]).filter((candidate) =>
    mayTakeTime(analysis, candidate),
  );
  const [first] = waits;
  const source = first && sourceOfRejection(analysis, promise);
  if (!source || !mayFail(source) || isHandledByCallee(analysis, promise)) return undefined;
  // Past a use, only a condition that is not understood leads to the wait.
  const isPastUse = (wait: Node): boolean =>
    uses.some((use) => startOf(keeping.node) < startOf(use) && startOf(use) < startOf(wait));
  const slow = waits.find((candidate) => !isPastUse(candidate) && isSeenToTakeTime(analysis, candidate));
  const wait = slow ?? first;
  const witness = uncaughtWitness(
    analysis,
    source,
    wait,
    "While this is awaited, the promise has no handler",
    "continuation",
  );
  if (!slow) witness.grade = "style";
  // Where the program lives on, the handler does get the failure in the end.
  // A promise that is made by hand listens for what the next step brings about, and so has to come first.
  if (aftermathOf(analysis) === "logged" || promise.type === "NewExpression") witness.grade = "style";
  else if (witness.grade === "style" && isAbandoned(wait, uses) && !isTooUnsure(analysis, source))
    witness.grade = "risk";
  const data = {
    name: labelOf(startOfChain(promise)),
    line: tree.lineOf(wait),
    cause: causeOf(source, startOfChain(promise)),
    harm: harmOf(analysis, source, witness),
  };
  return { holder: keeping.holder, fault: { form: "late", node: promise, data, witness } };
}
