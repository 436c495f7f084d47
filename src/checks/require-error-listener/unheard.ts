// Finds the emitters whose `error` becomes an uncaught exception.
import { CHILD_INPUT } from "../../catalog/emitters.js";
import { isApplication } from "../../evidence/application.js";
import { gradeOfEmitter, placeOfFailure, unheardErrorOf } from "../../evidence/emitters.js";
import type { Unheard } from "../../evidence/emitters.js";
import { hostOf } from "../../evidence/purpose.js";
import { sourceOfRejection } from "../../evidence/source.js";
import { comesFromOutside } from "../../evidence/source/outside-data.js";
import { placeOf } from "../../evidence/witness.js";
import type { Grade, Place, Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { emittersIn } from "../../failure/emitters/emitters.js";
import type { Emitter } from "../../failure/emitters/emitters.js";
import { clausesAround } from "../../flow/handlers.js";
import { survivedEventsOf } from "../../symbols/process-listeners.js";
import { isChained } from "../../syntax/chains.js";
import { receiverOf, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { dyingOf } from "./dying.js";

interface UnheardEmitter extends Unheard {
  emitter: Emitter;
  witness: Witness;
}

/** The start of a promise's chain. Work takes its time whether or not its failure is handled. */
function workOf(promise: Node): Node {
  const node = unwrap(promise);
  const receiver = node.type === "CallExpression" && isChained(node) ? receiverOf(node) : undefined;
  return receiver ? workOf(receiver) : node;
}

const opensWhatIsAsked = (analysis: Analysis, { maker }: Emitter): boolean =>
  !!maker?.arguments[0] && comesFromOutside(analysis, maker.arguments[0]);

/** What an application seldom sees fail: a file or a child's input that it fills by hand, and a program that it has located itself. */
function isRoutine(analysis: Analysis, emitter: Emitter, grade: Grade): boolean {
  const { kind, feeds, handovers } = emitter;
  if (kind.opens !== "output" && kind !== CHILD_INPUT) return kind.opens === "program" && grade === "risk";
  return feeds.length + handovers.length === 0 && !opensWhatIsAsked(analysis, emitter);
}

function gradeOf(analysis: Analysis, emitter: Emitter, { late }: Unheard): Grade {
  const dying = dyingOf(analysis, emitter);
  if (dying === "fair") return "style";
  // A command has only a moment to fail in before its listener comes, and would end either way.
  if (late && hostOf(analysis) === "command") return "style";
  const grade = gradeOfEmitter(analysis, emitter);
  if (isApplication(analysis) && isRoutine(analysis, emitter, grade)) return "style";
  if (grade === "style" || survivedEventsOf(analysis.tree.path).has("uncaughtException")) return "style";
  // An application's own files and programs fail far less often than a connection does.
  const isOwn = !!emitter.kind.opens && isApplication(analysis) && !opensWhatIsAsked(analysis, emitter);
  if (isOwn || dying === "abrupt") return "risk";
  // A wait for what is not shown to be outside work may be over before the error comes.
  const isBrief =
    late?.wait.type === "AwaitExpression" && sourceOfRejection(analysis, workOf(late.wait.argument)).kind !== "outside";
  return grade === "bug" && isBrief ? "risk" : grade;
}

function wayToHarm(analysis: Analysis, { origin, pipes, feeds }: Emitter, { late }: Unheard): Place[] {
  if (late) {
    return [
      placeOf(analysis, late.wait, "An `error` during this wait is an uncaught exception"),
      placeOf(analysis, late.listener, "Only from here on can anything listen"),
    ];
  }
  const pipe = pipes[0] ?? feeds[0];
  const [clause] = clausesAround(origin);
  return [
    ...(pipe ? [placeOf(analysis, pipe, "`pipe()` passes on data, and no errors")] : []),
    ...(clause ? [placeOf(analysis, clause, "This `catch` does not see events")] : []),
    placeOf(analysis, origin, "Nothing listens, so the error is an uncaught exception"),
  ];
}

export function unheardEmittersIn(analysis: Analysis): UnheardEmitter[] {
  return emittersIn(analysis).flatMap((emitter) => {
    const unheard = unheardErrorOf(analysis, emitter);
    if (!unheard) return [];
    const trace = [placeOfFailure(analysis, emitter), ...wayToHarm(analysis, emitter, unheard)];
    return [{ ...unheard, emitter, witness: { grade: gradeOf(analysis, emitter, unheard), trace } }];
  });
}
