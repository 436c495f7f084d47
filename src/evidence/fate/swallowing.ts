// Decides whether a handler loses its error.
import { TEARDOWN_VERBS } from "../../catalog/teardown.js";
import type { Analysis } from "../../failure/analysis.js";
import { caughtBy } from "../../flow/caught.js";
import type { Handler } from "../../flow/handlers.js";
import { readReturns } from "../../symbols/describe-function.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { completes } from "../../syntax/completion.js";
import { declaredName, pathOf, wordsOf } from "../../syntax/names.js";
import {
  contains,
  invocationWith,
  isFunction,
  isNullish,
  isUndefined,
  lastName,
  methodCallOn,
  methodName,
  ownerOf,
  receiverOf,
  statementsIn,
  unwrap,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { readEffects } from "../../failure/effects.js";
import {
  givesUrlOrNothing,
  guardsLogging,
  hasErrorListener,
  isWholeDisposer,
  loadsOptionalModule,
  yieldsToFirstError,
} from "./harmless.js";
import { keepsDefault, ownIn, triesAnotherWay } from "./attempts.js";
import { addsCandidate, givesDeclaredAbsence, guardsSideWork, notesWhatExists } from "./best-effort.js";
import { stepsIn } from "./statements.js";

/** The last call of the `.then().finally()` chain that a call is part of. */
function chainEnd(call: Call): Call {
  const next = methodCallOn(call);
  return next && /^(?:then|catch|finally)$/.test(methodName(next) ?? "") ? chainEnd(next) : call;
}

/** Whether anything takes the value that a promise's handler gives. */
function valueIsTaken(call: Call): boolean {
  const next = methodCallOn(call);
  if (next && methodName(next) === "then") return true;
  if (next) return valueIsTaken(next);
  return !/^(?:dropped|voided)$/.test(settledUseOf(call).kind);
}

/** Whether a promise's value is put to use here, so that `undefined` is a fallback like any other. */
function valueIsConsumed(call: Call): boolean {
  const use = settledUseOf(chainEnd(call));
  if (use.kind !== "returned") return use.awaited && use.kind !== "dropped" && use.kind !== "voided";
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
  const fn = analysis.valueOf(node);
  if (fn.kind === "external") return /(?:^|[:./])noop:?$/.test(fn.name);
  if (fn.kind !== "function" || !fn.hasBody || !/no_?op/i.test(fn.name ?? "")) return false;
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

const isTeardownName = (name: string | undefined): boolean => {
  const [first = "", second = ""] = wordsOf(name ?? "");
  if (first === "remove" && name !== "remove") return /Listener|Temp|Tmp|Observer|Child$/.test(name ?? "");
  return (
    TEARDOWN_VERBS.has(first) ||
    TEARDOWN_VERBS.has(first + second) ||
    (/^(?:safe|safely|try|force|do|async|symbol)$/.test(first) && /dispose/i.test(name ?? "")) ||
    name === "return"
  );
};

/** The calls that make up a promise: of `a().then(f)`, `a()` and those in `f`. */
function callsBehind(tree: Tree, promise: Node): Call[] {
  const inner = unwrapAwait(promise);
  if (inner.type !== "CallExpression") return [];
  const isChained = /^(?:then|finally)$/.test(methodName(inner) ?? "");
  if (!isChained && !/^Promise\./.test(pathOf(inner.callee) ?? "")) return [inner];
  const inArguments = inner.arguments
    .flatMap((argument) => tree.inside(argument, "CallExpression"))
    .filter((call) => methodName(call) !== "map");
  return inArguments.length > 0 ? inArguments : callsBehind(tree, receiverOf(inner) as Node);
}

/** `store.remove(id)` is work, where `element.remove()` and `fs.remove(path)` tidy up. */
const removesRecord = (call: Call): boolean =>
  methodName(call) === "remove" && call.arguments.length > 0 && !/^fs/.test(pathOf(call.callee) ?? "");

/** Whether all that the handler guards is best-effort teardown. */
function guardsTeardown(tree: Tree, { guarded, call }: Handler): boolean {
  const calls = call
    ? callsBehind(tree, guarded)
    : ownIn(tree, guarded, "CallExpression").filter((inner) =>
        /^(?:dropped|voided|returned)$/.test(settledUseOf(inner).kind),
      );
  const tearsDown = (inner: Call): boolean => isTeardownName(lastName(inner.callee)) && !removesRecord(inner);
  // In a `cancel()` that is nothing but the `try`, what is done to a thing before it is destroyed is part of that.
  const last = calls.at(-1);
  if (!last || !tearsDown(last)) return false;
  const owner = ownerOf(guarded);
  const isWholeOfAbort =
    isFunction(owner) && /^(?:cancel|abort)$/.test(declaredName(owner) ?? "") && stepsIn(owner.body).length === 1;
  return isWholeOfAbort || calls.every(tearsDown);
}

/** The one expression that a `try` block evaluates, if it does nothing else. */
function soleExpressionOf(block: Node): Node | undefined {
  const [statement, another] = stepsIn(block);
  return statement?.type === "ExpressionStatement" && !another ? unwrap(statement.expression) : undefined;
}

/** `pending ??= start()` keeps the promise for the next caller. */
const isMemoizing = ({ parent }: Node): boolean =>
  parent?.type === "AssignmentExpression" && /^(?:\?\?|\|\|)=$/.test(parent.operator);

/** A handler on a promise that is kept elsewhere only stops the "unhandled rejection"; its keeper still sees the error. */
function promiseLivesOn(tree: Tree, { guarded, call }: Handler): boolean {
  const waited = call ? undefined : soleExpressionOf(guarded);
  if (!call && waited?.type !== "AwaitExpression") return false;
  let promise = unwrapAwait(waited ?? guarded);
  while (promise.type === "CallExpression") {
    const inner =
      pathOf(promise.callee) === "Promise.resolve"
        ? promise.arguments[0]
        : /^(?:then|finally)$/.test(methodName(promise) ?? "")
          ? receiverOf(promise)
          : undefined;
    if (!inner) return false;
    promise = unwrap(inner);
  }
  if (promise.type === "MemberExpression" || promise.type === "AssignmentExpression") return true;
  const binding = bindingOf(tree, promise);
  if (!binding) return false;
  return (
    binding.kind === "parameter" ||
    binding.kind === "import" ||
    referencesTo(tree, binding).writes.some(isMemoizing) ||
    referencesTo(tree, binding).reads.some((read) => !contains(call ?? guarded, read))
  );
}

const PROBE = /^(?:access|l?stat|exists)(?:Sync)?$|^URL$/;

/** The `try` only asks a question, and the handler leaves on the answer "no". */
function isGuardClause(tree: Tree, { guarded, code, call }: Handler): boolean {
  const question = call ? undefined : soleExpressionOf(guarded);
  const asked = question && unwrapAwait(question);
  if (!code || (asked?.type !== "CallExpression" && asked?.type !== "NewExpression")) return false;
  return PROBE.test(lastName(asked.callee) ?? "") && !completes(tree, code.body);
}

/** Whether the code around a handler makes up for its doing nothing. */
export function isProvidedFor(tree: Tree, handler: Handler): boolean {
  return (
    guardsTeardown(tree, handler) ||
    isWholeDisposer(handler) ||
    promiseLivesOn(tree, handler) ||
    isGuardClause(tree, handler) ||
    givesUrlOrNothing(handler) ||
    loadsOptionalModule(handler) ||
    guardsLogging(handler) ||
    guardsSideWork(tree, handler) ||
    notesWhatExists(handler) ||
    addsCandidate(tree, handler) ||
    givesDeclaredAbsence(tree, handler) ||
    yieldsToFirstError(handler) ||
    hasErrorListener(tree, handler) ||
    keepsDefault(tree, handler) ||
    triesAnotherWay(tree, handler)
  );
}

export const looksAtError = (tree: Tree, handler: Handler): boolean =>
  !handler.code || caughtBy(tree, handler).reads.length > 0;
