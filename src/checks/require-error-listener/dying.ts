// Whether anybody is the worse for it when an `error` event ends the process.
import { PROCESS_OUTPUT } from "../../catalog/emitters.js";
import { LAST_EVENTS } from "../../catalog/events.js";
import { isSentToPeer } from "../../evidence/emitters.js";
import { hostOf } from "../../evidence/host.js";
import { isOneJob } from "../../evidence/uncaught/one-job.js";
import type { Analysis } from "../../failure/analysis.js";
import type { Emitter } from "../../failure/emitters/emitters.js";
import { clausesAround } from "../../flow/handlers.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { contains, isFunction, isLiteral, ownerOf, propertyOf, statementsIn, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { isExit } from "./gone.js";

const takesOverTerminal = (tree: Tree, { maker }: Emitter): boolean =>
  !!maker?.arguments.some((argument) => {
    const options = originOf(tree, argument);
    const stdio = options.type === "ObjectExpression" ? propertyOf(options, "stdio") : undefined;
    return !!stdio && isLiteral(stdio.value, "inherit");
  });

/** Whether the process exits as soon as the emitter's work is over, however that went. */
function endsWithIt(tree: Tree, { kind, listeners }: Emitter): boolean {
  return listeners.some(({ event, callback }) => {
    if (!kind.opens || !LAST_EVENTS.has(event ?? "") || !isFunction(callback)) return false;
    return isExit(tree, statementsIn(callback.body)?.at(-1) ?? callback.body);
  });
}

/** A command stays up if it accepts connections, or answers requests. */
export const servesPeers = (emitter: Emitter): boolean =>
  (!emitter.maker && emitter.kind.fails === "often") || isSentToPeer(emitter);

/** Whether a listener answers a caller, through its callback or by settling its promise. */
function answersCaller(tree: Tree, listener: Node): boolean {
  const callees = isFunction(listener)
    ? tree.inside(listener, "CallExpression").map(({ callee }) => callee)
    : [listener];
  return callees.some((callee) => {
    const binding = bindingOf(tree, unwrap(callee));
    return binding?.kind === "parameter" && !contains(listener, binding.id);
  });
}

/**
 * `fair`: the process does one job or has only just started, and a listener could only print the error and exit, as Node does.
 * `abrupt`: it does one job, but a `catch` or a caller was there to be told. `harmful`: it has other work.
 */
export function dyingOf(analysis: Analysis, emitter: Emitter): "fair" | "abrupt" | "harmful" {
  const { tree } = analysis;
  const { kind, origin, listeners } = emitter;
  const isAtStart = ownerOf(origin).type === "Program";
  if (endsWithIt(tree, emitter) || (isAtStart && kind.opens === "program")) return "fair";
  if (isOneJob(analysis) && !servesPeers(emitter)) return "fair";
  const host = hostOf(analysis);
  const isInTerminal = takesOverTerminal(tree, emitter);
  const isCommand = host === "command" || (host === "unknown" && isInTerminal);
  if (!isCommand || servesPeers(emitter)) return "harmful";
  if (isAtStart || kind === PROCESS_OUTPUT) return "fair";
  // A child that is given the terminal is the command's job, and its caller could only say that it is missing.
  const isExpected =
    clausesAround(origin).length > 0 ||
    (!isInTerminal && listeners.some(({ callback }) => answersCaller(tree, callback)));
  return isExpected ? "abrupt" : "fair";
}
