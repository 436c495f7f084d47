// Finds the emitters whose `error` becomes an uncaught exception.
import { CHILD_INPUT } from "../../catalog/emitters.js";
import { LAST_EVENTS } from "../../catalog/events.js";
import { isApplication } from "../../evidence/application.js";
import { gradeOfEmitter, isSentToPeer, placeOfFailure, unheardErrorOf } from "../../evidence/emitters.js";
import type { Unheard } from "../../evidence/emitters.js";
import { hostOf } from "../../evidence/host.js";
import { sourceOfRejection } from "../../evidence/source.js";
import { comesFromOutside } from "../../evidence/source/outside-data.js";
import { placeOf } from "../../evidence/witness.js";
import type { Grade, Place, Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { emittersIn } from "../../failure/emitters/emitters.js";
import type { Emitter } from "../../failure/emitters/emitters.js";
import { clausesAround } from "../../flow/handlers.js";
import { survivedEventsOf } from "../../symbols/start-up.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isChained } from "../../syntax/chains.js";
import { alternativesOf, propertyOf, receiverOf, staticString, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { dyingOf, servesPeers } from "./dying.js";
import { isGoneInTime } from "./gone.js";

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

/** Whether a file is opened to be appended to, as a log is. */
function isLog(tree: Tree, { maker }: Emitter): boolean {
  const options = maker?.arguments[1] && originOf(tree, maker.arguments[1]);
  const flags = options?.type === "ObjectExpression" ? propertyOf(options, "flags") : undefined;
  return !!staticString(flags?.value)?.startsWith("a");
}

/** Whether a program is looked up by its name, or is whichever the caller asks for. */
function isNamedProgram(tree: Tree, { maker }: Emitter): boolean {
  const program = maker?.arguments[0] && originOf(tree, maker.arguments[0]);
  return (
    !!program &&
    alternativesOf(program).some((name) => !!staticString(name) || bindingOf(tree, name)?.kind === "parameter")
  );
}

/** Whether the code has plans for how a child ends: it listens for that, or has a `catch` around the start. */
const awaitsOutcome = ({ listeners, origin }: Emitter): boolean =>
  listeners.some(({ event }) => LAST_EVENTS.has(event ?? "")) || clausesAround(origin).length > 0;

/** An application knows its own files and programs, so each needs a reason to fail. */
function hasReasonToFail(analysis: Analysis, emitter: Emitter): boolean {
  const { kind, feeds, handovers } = emitter;
  if (kind === CHILD_INPUT) return feeds.length + handovers.length > 0;
  if (!kind.opens || opensWhatIsAsked(analysis, emitter)) return true;
  if (kind.opens === "input") return isSentToPeer(emitter);
  if (kind.opens === "output") return !isLog(analysis.tree, emitter);
  return isNamedProgram(analysis.tree, emitter) && awaitsOutcome(emitter);
}

/** In an application, a `bug` is one that a peer can set off, and that takes a server down. */
function gradeInApplication(analysis: Analysis, emitter: Emitter, grade: Grade): Grade {
  if (!hasReasonToFail(analysis, emitter)) return "style";
  if (hostOf(analysis) !== "server" && !(hostOf(analysis) === "command" && servesPeers(emitter))) return "risk";
  return emitter.kind.opens && !opensWhatIsAsked(analysis, emitter) ? "risk" : grade;
}

function gradeOf(analysis: Analysis, emitter: Emitter, { late }: Unheard): Grade {
  const dying = dyingOf(analysis, emitter);
  if (dying === "fair") return "style";
  // A command has only a moment to fail in before its listener comes, and would end either way.
  if (late && hostOf(analysis) === "command") return "style";
  const plain = gradeOfEmitter(analysis, emitter);
  // A program whose path the code has worked out has been found.
  if (plain === "style" || (plain === "risk" && emitter.kind.opens === "program")) return "style";
  const grade = isApplication(analysis) ? gradeInApplication(analysis, emitter, plain) : plain;
  if (grade === "style" || survivedEventsOf(analysis.tree.path).has("uncaughtException")) return "style";
  if (dying === "abrupt") return "risk";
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
    if (!unheard || isGoneInTime(analysis.tree, emitter)) return [];
    const trace = [placeOfFailure(analysis, emitter), ...wayToHarm(analysis, emitter, unheard)];
    return [{ ...unheard, emitter, witness: { grade: gradeOf(analysis, emitter, unheard), trace } }];
  });
}
