// Follows the calls of a function down to every place where an error can start and get out.
// The summaries that the rules use keep one error of each class, and so cannot list these places.
import type { Analysis } from "../../failure/analysis.js";
import { passes } from "../../failure/error-types.js";
import { guardsOf, isContradicted, isPlaceholder } from "../../failure/ruled-out.js";
import { CHANNELS, MAX_CALL_DEPTH } from "../../failure/summaries.js";
import { describe } from "../../symbols/describe.js";
import { UNKNOWN } from "../../symbols/values.js";
import type { FunctionValue } from "../../symbols/values.js";
import { isFunction, ownerOf, statementsIn } from "../../syntax/nodes.js";
import type { Callable, Callables } from "./callables.js";
import { followCall, verdictOfWrapper } from "./calls.js";
import type { Visit, Walk } from "./calls.js";
import { Frames } from "./frames.js";
import type { Frame } from "./frames.js";
import { Ledger, placeIn } from "./ledger.js";
import { readSteps } from "./steps.js";
import type { Step } from "./steps.js";
import { verdictOfThrow } from "./thrown.js";
import { verdictOfValue } from "./unseen-values.js";
import { unfollowed } from "./verdicts.js";
import type { Start } from "./verdicts.js";

/** Whether the literals that a function is given, or the arguments that it is not, fail the test around a step. */
function isRuledOut({ node }: Step, { fn, given }: Frame): boolean {
  const { tree, node: owner } = fn.definition;
  if (!given || ownerOf(node) !== owner) return false;
  const known = given.map((value) => (value?.node.type === "Literal" ? describe(value.tree, value.node) : UNKNOWN));
  return guardsOf(tree, node).some((guard) => !guard.asks && isContradicted(guard, known));
}

/** Tags add only the classes that the body does not show. */
function addTags({ analysis: { summaries }, ledger }: Walk, frame: Frame): void {
  for (const { type, source, line } of summaries.documented(frame.fn, frame.channel)) {
    const shown = CHANNELS.flatMap((channel) => summaries.inferred(frame.fn)[channel].known);
    if (shown.some((failure) => !type || failure.type?.name === type.name)) continue;
    const beyond = typeof source === "string" || source === frame.fn ? undefined : placeIn(source, line);
    const start: Start = { origin: "documented", type, code: frame.fn.name ?? "the function" };
    ledger.add({ starts: [start] }, { frame, line: beyond ? undefined : line, filters: frame.filters, beyond });
  }
}

function obstacleIn({ fn, depth }: Frame): string | undefined {
  const { tree, node } = fn.definition;
  if (!isFunction(node)) return "it is only declared";
  const isHook = depth > 0 && fn.overridable && statementsIn(node.body)?.length === 0;
  if (isHook || isPlaceholder(tree, node)) return "it is left to a subclass";
  return depth > MAX_CALL_DEPTH ? "its calls go too deep to follow" : undefined;
}

function read(walk: Walk, frame: Frame): void {
  const { analysis, ledger } = walk;
  const { fn, channel } = frame;
  const { tree, node } = fn.definition;
  addTags(walk, frame);
  const obstacle = obstacleIn(frame);
  if (obstacle !== undefined) {
    const spot = { frame, line: fn.hasBody ? tree.lineOf(node) : undefined, filters: frame.filters };
    return ledger.add(unfollowed(fn.name ?? "the function", obstacle), spot);
  }
  for (const step of fn.read(readSteps)) {
    if (step.leaves !== channel || passes(analysis.resolver, undefined, step.filters) === "no") continue;
    if (isRuledOut(step, frame)) continue;
    const visit: Visit = {
      frame,
      step,
      at: { tree, node: step.node, within: frame },
      line: tree.lineOf(step.node),
      filters: [...step.filters, ...frame.filters],
      isAwaited: !!step.isAwaited || (!step.callback && (fn.async || frame.isAwaited)),
    };
    if (step.cause === "throw") ledger.add(verdictOfThrow(analysis, step, visit.at), visit);
    else if (step.cause === "unknown") ledger.add(verdictOfValue(analysis, fn, step, visit.isAwaited), visit);
    else followCall(walk, visit);
  }
}

/** `home` is the function that the reader has in view, which a root may wrap. */
export function walkFrom(
  analysis: Analysis,
  callables: Callables,
  roots: readonly Callable[],
  home: FunctionValue,
): Ledger {
  const walk: Walk = { analysis, callables, frames: new Frames(), ledger: new Ledger(analysis.resolver, home) };
  for (const { fn, outer, hiddenBy } of roots) {
    for (const channel of CHANNELS) {
      const start = { filters: [], isAwaited: false, isAside: false, caller: undefined, depth: 0 };
      const frame: Frame = { fn, outer, given: undefined, channel, ...start };
      walk.frames.add(frame);
      const line = hiddenBy?.tree === fn.definition.tree ? hiddenBy.tree.lineOf(hiddenBy.node) : undefined;
      if (hiddenBy) walk.ledger.add(verdictOfWrapper(hiddenBy), { frame, line, filters: [] });
    }
  }
  for (const frame of walk.frames.queue) read(walk, frame);
  return walk.ledger;
}
