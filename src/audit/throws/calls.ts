// One call on a walk: into the functions that it runs, or to a verdict if they are out of sight.
import { LAZY_SEQUENCE } from "../../catalog/harmless.js";
import type { Analysis } from "../../failure/analysis.js";
import { isNamedLikeError } from "../../failure/errors/classes.js";
import type { FunctionValue, Value } from "../../symbols/values.js";
import { isFunction, isOneOf, lastName, memberName, methodName, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { useOf } from "../../syntax/usage.js";
import type { Callable, Callables } from "./callables.js";
import { argumentsOf } from "./expressions.js";
import type { Expression } from "./expressions.js";
import { MAY_CATCH } from "./frames.js";
import type { Frames } from "./frames.js";
import { placeIn } from "./ledger.js";
import type { Ledger, Spot } from "./ledger.js";
import type { Step } from "./steps.js";
import { nameOfCallee, onlyLogs, verdictOfCall } from "./unseen-calls.js";
import { unfollowed } from "./verdicts.js";
import type { Verdict } from "./verdicts.js";

export interface Walk {
  analysis: Analysis;
  callables: Callables;
  frames: Frames;
  ledger: Ledger;
}

/** A step, as one call of its function meets it. */
export interface Visit extends Spot {
  step: Step;
  at: Expression;
  line: number;
  /** What it gives is awaited, here or by a caller. */
  isAwaited: boolean;
}

export function verdictOfWrapper({ node }: Expression): Verdict {
  const callee = node.type === "CallExpression" ? node.callee : node;
  const name = lastName(callee) ?? nameOfCallee(callee);
  return unfollowed(name, `${name} wraps the function, and may add errors or catch these`);
}

const calleeOf = ({ callback, invocation, node }: Step): Node =>
  unwrap(callback ?? invocation?.callee ?? (node.type === "TaggedTemplateExpression" ? node.tag : node));

/** `fn` in `fn.call(…)` and `fn.apply(…)`, unless the target is a method of that name. */
function appliedBy(callee: Node, target: Value | undefined): Node | undefined {
  const name = memberName(callee);
  if (callee.type !== "MemberExpression" || (target?.kind === "function" && target.name === name)) return undefined;
  return name === "call" || name === "apply" ? callee.object : undefined;
}

function calledBy({ callables }: Walk, { step, at }: Visit, target: Value | undefined): Callable[] {
  const callee = calleeOf(step);
  const applied = appliedBy(callee, target);
  let found = step.cause === "call" ? callables.of({ ...at, node: applied ?? callee }) : [];
  if (found.length === 0 && target?.kind === "function" && target.hasBody) found = [{ fn: target, outer: undefined }];
  return applied ? found.map((callable) => ({ ...callable, isShifted: true })) : found;
}

/** Whether an argument can be a message, an error, a callback or the subject of a check. */
function tells({ callables }: Walk, argument: Expression): boolean {
  const { node } = argument;
  if (isOneOf(node, "Literal", "TemplateLiteral", "BinaryExpression", "NewExpression")) return true;
  const givesData = node.type === "CallExpression" && methodName(node) !== "bind" && !node.arguments.some(isFunction);
  return !givesData && callables.of(argument).length > 0;
}

function givesLazySequence({ resolver }: Analysis, fn: FunctionValue, { node }: Step): boolean {
  const isLazy = (result: Value): boolean => result.kind === "external" && LAZY_SEQUENCE.test(result.name);
  const isAwaitedLoop = node.parent?.type === "ForOfStatement" && node.parent.await;
  return isAwaitedLoop || resolver.optionsOf(resolver.resultOf(fn)).some(isLazy);
}

function enter(walk: Walk, visit: Visit, { fn, outer, hiddenBy, isShifted }: Callable, isAside: boolean): void {
  const { step, at, frame, line, filters } = visit;
  const { channel, invocation } = step;
  if (hiddenBy) walk.ledger.add(verdictOfWrapper(hiddenBy), visit);
  if (channel === "yields" && !fn.generator) {
    if (givesLazySequence(walk.analysis, fn, step))
      walk.ledger.add(unfollowed(nameOfCallee(calleeOf(step)), "what is iterated here is not known"), visit);
    return;
  }
  // What a logger or a factory calls in turn is its own business.
  if (frame.isAside) return;
  const given = invocation && !isShifted ? argumentsOf(at, invocation) : undefined;
  walk.frames.add({
    fn,
    outer,
    given: given?.map((argument) => (tells(walk, argument) ? argument : null)),
    channel,
    filters: hiddenBy ? [MAY_CATCH, ...filters] : filters,
    isAwaited: channel === "rejects" && !fn.async && visit.isAwaited,
    isAside,
    caller: { frame, line },
    depth: frame.depth + 1,
  });
}

/** A promise that is out of sight, such as that of a transaction, is taken to wait for the function that it is given. */
function enterCallbacks(walk: Walk, visit: Visit): void {
  const { step, at, isAwaited } = visit;
  for (const argument of (step.invocation && argumentsOf(at, step.invocation)) ?? []) {
    if (!isFunction(argument.node) || !(argument.node.async || isAwaited || step.site?.isPromise)) continue;
    for (const callable of walk.callables.of(argument))
      for (const channel of ["throws", "rejects"] as const)
        enter(walk, { ...visit, step: { ...step, channel } }, { ...callable, isShifted: true }, false);
  }
}

/** What the settings say of a callee, and the tags of one that is only declared. */
function addStated({ analysis: { summaries }, ledger }: Walk, visit: Visit, isInSight: boolean): void {
  if (visit.step.cause === "get" || !summaries.mayBeStated(visit.step)) return;
  const code = nameOfCallee(calleeOf(visit.step));
  for (const { type, source, line } of summaries.stated(visit.step)) {
    if (typeof source === "string") ledger.add({ starts: [{ origin: "builtin", type, code, builtin: source }] }, visit);
    else if (!isInSight)
      ledger.add({ starts: [{ origin: "documented", type, code }] }, { ...visit, beyond: placeIn(source, line) });
  }
}

function runsInitializers({ resolver }: Analysis, { cause, ref }: Step): boolean {
  const lineage = cause === "new" ? resolver.lineage(resolver.definition(ref)) : [];
  return lineage.some((ancestor) => ancestor.kind === "class" && ancestor.initializes);
}

const makesError = ({ cause, invocation }: Step): boolean =>
  !!invocation &&
  (useOf(invocation).kind === "thrown" || (cause === "new" && isNamedLikeError(lastName(invocation.callee))));

export function followCall(walk: Walk, visit: Visit): void {
  const { analysis, ledger } = walk;
  const { step, at, isAwaited } = visit;
  const target = analysis.summaries.targetOf(step);
  // Most reads run no getter.
  if (!target && step.cause === "get") return;
  const callee = { ...at, node: calleeOf(step) };
  const called = calledBy(walk, visit, target);
  const isAside = makesError(step) || (step.channel === "throws" && onlyLogs(step, callee.node));
  addStated(walk, visit, called.length > 0);
  if (!isAside && runsInitializers(analysis, step))
    ledger.add(
      unfollowed(`new ${nameOfCallee(callee.node)}`, "the initializers of its fields are not followed"),
      visit,
    );
  for (const callable of called) enter(walk, visit, callable, isAside);
  if (called.length > 0 || !target) return;
  const verdict = verdictOfCall(analysis, { step, callee, target, isAwaited });
  if (!isAside || verdict.starts) ledger.add(verdict, visit);
  if (step.channel === "rejects" && (verdict.doubt || verdict.starts)) enterCallbacks(walk, visit);
}
