// Finds the exits that a handler takes for failures.
import { ANSWER_FIELDS, RECOGNISES_EXIT } from "../../catalog/exits.js";
import { guardedEffects, sourceIn } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Grade, Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { filterOf } from "../../failure/filters.js";
import { tellsSomeone } from "../../failure/handing.js";
import { caughtBy, isCaught } from "../../flow/caught.js";
import type { Handler } from "../../flow/handlers.js";
import { invocationWith, lastName, memberOn } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { exitThrough, mayMeetExit, mayPass } from "./exits.js";
import type { ReachedExit } from "./exits.js";

interface CaughtExit extends ReachedExit {
  node: Node;
  witness: Witness;
}

/** Whether the handler returns its error, or gives it to code that may throw it again. */
function mayHandOn(analysis: Analysis, handler: Handler): boolean {
  const { tree } = analysis;
  return caughtBy(tree, handler).reads.some((read) => {
    if (!isCaught(tree, handler, read)) return false;
    if (useOf(read).kind === "returned") return true;
    const taker = invocationWith(read);
    if (taker?.type !== "CallExpression" || tellsSomeone(taker)) return false;
    const { kind } = useOf(taker);
    if (kind !== "dropped" && kind !== "returned" && kind !== "awaited" && kind !== "thrown") return false;
    const callee = analysis.calleeOf(taker);
    if (callee.kind !== "function" || !callee.hasBody) return true;
    return (
      kind === "thrown" ||
      sourceIn(analysis, taker.parent.type === "AwaitExpression" ? taker.parent : taker).kind === "thrown"
    );
  });
}

function gradeOf(tree: Tree, handler: Handler, node: Node, { exit, name, trace }: ReachedExit): Grade {
  // A callee's exit is mostly a second guard, whose condition the caller or a middleware has ruled out.
  if (trace.length > 1) return "style";
  const written = (call: Node): string => tree.textOf(call).replace(/\s+/g, "");
  const own = tree.inside(handler.code ?? handler.node, "CallExpression");
  const endsAlike = own.some((call) => written(node).endsWith(written(call)));
  // A handler that reads the status of what it has caught may be turning the exit into an answer of its own.
  const readsAnswer = caughtBy(tree, handler).reads.some((read) =>
    ANSWER_FIELDS.has(lastName(memberOn(read) ?? read) ?? ""),
  );
  return endsAlike || (readsAnswer && !exit.isError && !name.startsWith("redirect")) ? "style" : "bug";
}

export function exitsCaughtBy(analysis: Analysis, handler: Handler): CaughtExit[] {
  const { tree } = analysis;
  const { code, guarded } = handler;
  const throwsResponse = tree
    .inside(guarded, "ThrowStatement")
    .some(({ argument }) => argument.type === "NewExpression" && lastName(argument.callee) === "Response");
  if (!code || !(throwsResponse || mayMeetExit(analysis)) || RECOGNISES_EXIT.test(tree.textOf(code))) return [];
  const found = new Map<Node, CaughtExit>();
  for (const step of guardedEffects(analysis, handler)) {
    const { node, filters } = step;
    // `throw response` can be a failed fetch that is sent to the handler on purpose.
    if (node.type === "ThrowStatement" && node.argument.type === "Identifier") continue;
    const reached = found.has(node)
      ? undefined
      : exitThrough(analysis, { ...step, line: tree.lineOf(node) }, tree.path);
    if (!reached || !mayPass(analysis, reached.exit, filters)) continue;
    if (mayPass(analysis, reached.exit, [filterOf(tree, handler)]) || mayHandOn(analysis, handler)) continue;
    const at = step.callback
      ? (tree
          .inside(step.callback, "CallExpression")
          .find((call) => tree.lineOf(call) === reached.trace.at(-1)?.line) ?? node)
      : node;
    const trace = [...reached.trace, placeOf(analysis, handler.node, "The handler takes it for a failure")];
    found.set(node, { ...reached, node: at, witness: { grade: gradeOf(tree, handler, at, reached), trace } });
  }
  // Exits through callees are one fault of the handler, with one remedy.
  const all = [...found.values()];
  const direct = all.filter(({ trace }) => trace.length === 1);
  return direct.length > 0 ? direct : all.slice(0, 1);
}
