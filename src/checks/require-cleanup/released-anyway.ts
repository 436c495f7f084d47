// Ways out that pass no written release, and yet leave nothing behind.
import { LEAVES_PAGE, PAGE_ADDRESS } from "../../catalog/lifetimes.js";
import {
  DESTROYS_STREAMS,
  DONE_BY_ITERATION,
  GIVES_OUTCOME,
  KEEPS_STREAM_OPEN,
  RELEASING_METHODS,
  STREAMS_HANDLE,
} from "../../catalog/resources.js";
import type { Analysis } from "../../failure/analysis.js";
import { clausesAround, enclosingCatch, functionAt, handlersIn } from "../../flow/handlers.js";
import { keyOf, mentionsOf } from "../../symbols/keys.js";
import { firstValueOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import {
  ancestry,
  contains,
  endOf,
  isFunction,
  keyName,
  memberOn,
  methodCallOn,
  methodName,
  ownerOf,
  receiverOf,
  rootOf,
  startOf,
  staticString,
  unwrap,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { branchesAround, isInCatchOrFinally, mentions } from "./conditions.js";
import { releasesWithin } from "./pairs.js";
import { verbOf } from "./pairs/set-up.js";
import type { SetUp } from "./pairs/set-up.js";

/** A `for await` destroys its stream, however the loop ends. */
export function isEndedByLoop(tree: Tree, { subject }: SetUp, release: Node, exit: Node): boolean {
  if (release.type !== "CallExpression" || !DONE_BY_ITERATION.has(methodName(release) ?? "")) return false;
  return tree
    .inside(ownerOf(exit), "ForOfStatement")
    .some(
      (loop) =>
        loop.await &&
        keyOf(tree, unwrap(loop.right)) === keyOf(tree, subject) &&
        (contains(loop, exit) || (contains(loop.parent, exit) && endOf(loop) <= startOf(exit))),
    );
}

/** The calls of `pipeline` that destroy a stream, or close a file handle with its stream, however they end. */
export function pipelinesOf(analysis: Analysis, { handle, node }: SetUp): Call[] {
  const { tree } = analysis;
  const keepsOpen = (code: Node): boolean =>
    tree.inside(code, "Property").some((option) => KEEPS_STREAM_OPEN.has(keyName(option) ?? ""));
  const isStream = (given: Node): boolean => {
    if (bindingOf(tree, unwrap(given)) === handle) return true;
    const made = unwrap(firstValueOf(tree, given) ?? given);
    if (made.type !== "CallExpression" || !STREAMS_HANDLE.has(methodName(made) ?? "")) return false;
    return bindingOf(tree, receiverOf(made)) === handle && !keepsOpen(made);
  };
  const destroys = (call: Call): boolean =>
    call.arguments.some(isStream) && DESTROYS_STREAMS.test(analysis.externalCalleeOf(call) ?? "") && !keepsOpen(call);
  return handle ? tree.own(ownerOf(node), "CallExpression").filter(destroys) : [];
}

/** A nested function turns away a second call, whose release is the first call's to make. */
export function refusesSecondCall(tree: Tree, { node }: SetUp, exit: Node): boolean {
  const worker = ownerOf(exit);
  if (exit.type !== "ThrowStatement" || worker === ownerOf(node)) return false;
  const outlivesCall = (target: Node): boolean => {
    const binding = bindingOf(tree, rootOf(target));
    return !binding || !contains(worker, binding.id);
  };
  const marks = [
    ...tree.inside(worker, "AssignmentExpression").map(({ left }) => left),
    ...tree.inside(worker, "UpdateExpression").map(({ argument }) => argument),
  ].filter(outlivesCall);
  return branchesAround(exit).some(({ test }) => marks.some((mark) => mentions(tree, test, mark)));
}

/** A function that is given the handle releases it after a failure of its own. */
export function isReleasedByCallee(analysis: Analysis, { handle }: SetUp, step: Node): boolean {
  const call = unwrapAwait(step);
  if (!handle || call.type !== "CallExpression") return false;
  const index = call.arguments.findIndex((argument) => bindingOf(analysis.tree, unwrap(argument)) === handle);
  const callee = index < 0 ? undefined : analysis.calleeOf(call);
  if (callee?.kind !== "function" || !callee.definition) return false;
  const { tree, node } = callee.definition;
  const parameter = isFunction(node) ? bindingOf(tree, node.params[index]) : undefined;
  const uses = parameter ? referencesTo(tree, parameter).reads.flatMap((read) => methodCallOn(read) ?? []) : [];
  return uses.some(
    (use) =>
      [RELEASING_METHODS, GIVES_OUTCOME].some((verbs) => verbs.has(verbOf(use).verb)) && isInCatchOrFinally(use, node),
  );
}

/** An early exit depends on a mark that only a handler with a release sets. */
export function followsHandledFailure(tree: Tree, { node }: SetUp, releases: readonly Node[], exit: Node): boolean {
  const [branch] = branchesAround(exit, node);
  if (branch?.taken.parent?.type !== "IfStatement" || branch.taken.parent.consequent !== branch.taken) return false;
  const mark = bindingOf(tree, unwrap(branch.test));
  const writes = mark ? referencesTo(tree, mark).writes.filter((write) => write !== mark.id) : [];
  const isBesideRelease = (write: Node): boolean => {
    const clause = enclosingCatch(write);
    return !!clause && releases.some((release) => contains(clause, release));
  };
  return writes.length > 0 && writes.every(isBesideRelease);
}

/** Whether the code that runs after a failure can replace or drop the object that carries a mark, as `jobs.delete(id)` does. */
export function mayDropCarrier(tree: Tree, { subject, handle }: SetUp, step: Node): boolean {
  if (handle || subject.type !== "MemberExpression") return false;
  const origin = unwrapAwait(firstValueOf(tree, subject.object) ?? subject.object);
  const indexed = origin.type === "MemberExpression" && origin.computed ? origin.object : undefined;
  const store = origin.type === "CallExpression" ? receiverOf(origin) : indexed;
  const touchesCarrier = (code: Node | null): boolean =>
    !!code &&
    ((!!store && store.type !== "ThisExpression" && mentions(tree, code, store)) ||
      [subject.object, origin].some((carrier) =>
        mentionsOf(tree, code, carrier).some((mention) => !memberOn(mention)),
      ));
  return [...ancestry(step)].some(
    ([outer, child]) =>
      outer.type === "TryStatement" && child === outer.block && [outer.handler, outer.finalizer].some(touchesCarrier),
  );
}

/** Whether a handler in this file, around each call of the function or for an `error` event, has the release. */
export function isReleasedFurtherOut(analysis: Analysis, { node, keys }: SetUp): boolean {
  const { tree } = analysis;
  const owner = ownerOf(node);
  const releases = (code: Node | null | undefined): boolean =>
    !!code && releasesWithin(analysis, code, keys).length > 0;
  const guarded = [
    ...handlersIn(tree).flatMap((handler) => (releases(handler.code) ? handler.guarded : [])),
    ...tree.unordered("TryStatement").flatMap(({ block, finalizer }) => (releases(finalizer) ? block : [])),
  ];
  // The failure of a callback comes out of the call that is waited for, as in `await retry(work)`.
  const runsOwner = (call: Call): boolean =>
    functionAt(tree, call.callee) === owner ||
    (call.arguments.some((given) => functionAt(tree, given) === owner) && settledUseOf(call).awaited);
  const calls = guarded.length > 0 ? tree.unordered("CallExpression").filter(runsOwner) : [];
  const isAboutError = ({ arguments: [event] }: Call): boolean => staticString(event) === "error";
  return (
    (calls.length > 0 && calls.every((call) => guarded.some((code) => contains(code, call)))) ||
    (tree.inside(owner, "CallExpression").some((call) => methodName(call) === "emit" && isAboutError(call)) &&
      tree.unordered("CallExpression").some((call) => isAboutError(call) && releases(call.arguments[1])))
  );
}

/** Whether the handler of a failure always leaves the page, and the state of its view with it. */
export const leavesPageAfter = (step: Node): boolean =>
  !!clausesAround(step)[0]?.body.body.some((statement) => {
    const action = statement.type === "ExpressionStatement" ? unwrapAwait(statement.expression) : undefined;
    if (action?.type === "AssignmentExpression") return PAGE_ADDRESS.test(pathOf(action.left) ?? "");
    return action?.type === "CallExpression" && LEAVES_PAGE.test(pathOf(action.callee) ?? "");
  });
