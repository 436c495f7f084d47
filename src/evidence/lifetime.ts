// What outlives the call? Syntax and names answer this, so it can be asked before any other file is read.
import {
  AWAITED_RESOURCE_NOUNS,
  COMPONENT_FILE,
  ENDS_A_WAIT,
  ENDS_TRACE,
  FREEING_VERBS,
  IN_PROGRESS,
  LOCKS_CONTROL,
  OPEN_NOUNS,
  PROCESS_STATE,
  RESOURCE_NOUNS,
  SHOWS_PROGRESS,
  STARTS_SPAN,
  STARTS_TRACE,
  STOPPING_VERBS,
  STOPWATCH_WORDS,
  TEMPORARY_PATH,
} from "../catalog/lifetimes.js";
import { REMOVES_FILE } from "../catalog/resources.js";
import type { PairKind } from "../catalog/resources.js";
import type { Analysis } from "../failure/analysis.js";
import { accessesTo } from "../symbols/keys.js";
import { originOf } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import { labelOf, pathOf, wordsOf } from "../syntax/names.js";
import { invocationWith, isFunction, isOneOf, lastName, ownerOf, rootOf } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { settledUseOf } from "../syntax/usage.js";
import { hostOf } from "./host.js";
import { gateOf, readsBehindSetter, readsValue } from "./lifetime/gates.js";

export { readsBehindSetter };
export { endsWithCall } from "./lifetime/locals.js";
export { endsWithCommand, exitsProcess, failureEndsProcess, isInCommandPackage, runsOnce } from "./lifetime/process.js";

/** Something that a function sets up for a while. */
export interface Held {
  /** The call or assignment that does so. */
  node: Node;
  /**
   * `handle` is an object in a variable. `flag` says what is going on. `occupant` is a value, such as a promise
   * in flight, that fills a variable or field until that is emptied. `saved` is a value that is to be put back.
   */
  kind: PairKind | "handle" | "file" | "flag" | "occupant" | "counter" | "saved";
  /** The variable, the field, the path, or the receiver of the call. */
  subject: Node;
}

export interface Lifetime {
  /**
   * `resource`: of the system, or of an owner that lives on. `gate`: state that holds up later work.
   * `display`: a sign of progress on a page. `process`: state of the whole process. `file`: a temporary file.
   * `other`: something else stays held. `nothing`: nothing is shown to.
   */
  kind: "resource" | "gate" | "display" | "process" | "file" | "other" | "nothing";
  /** For a gate, where later work is held up. */
  gate?: Node;
}

const calleeName = (node: Node): string =>
  isOneOf(node, "CallExpression", "NewExpression") ? (lastName(node.callee) ?? "") : "";

/** A deadline that only calls off the work has nothing left to do once that has failed. */
function lifetimeOfTimer(tree: Tree, timer: Node): Lifetime["kind"] {
  const callback = timer.type === "CallExpression" && timer.arguments[0] && originOf(tree, timer.arguments[0]);
  const calls = callback && isFunction(callback) ? tree.inside(callback, "CallExpression") : [];
  return calls.length === 0 || calls.some((call) => ENDS_A_WAIT.test(calleeName(call))) ? "nothing" : "other";
}

/** A file that the function writes itself, or calls temporary. Any other, such as a backup, may be meant to stay after a failure. */
function lifetimeOfFile(tree: Tree, { node, subject }: Held): Lifetime["kind"] {
  const texts = [subject, originOf(tree, subject)].map((path) => tree.textOf(path));
  return wordsOf(calleeName(node))[0] === "write" || texts.some((text) => TEMPORARY_PATH.test(text))
    ? "file"
    : "nothing";
}

/** What the names of a set-up, of its subject and of its release say that it holds. */
function lifetimeByNames(
  analysis: Analysis,
  { node, kind, subject }: Held,
  undoing: readonly string[],
): Lifetime["kind"] {
  const { tree } = analysis;

  // A class is what its last word says: a `ServerTransport` is no server.
  const made = wordsOf(calleeName(node)).slice(node.type === "NewExpression" ? -1 : 0);
  const names = [...made, lastWordOf(subject), ...undoing];
  const says = (list: ReadonlySet<string>): boolean => names.some((word) => list.has(word));
  if (calleeName(node) === "setTimeout") return lifetimeOfTimer(tree, node);
  if (REMOVES_FILE.has(undoing[0] ?? "")) return lifetimeOfFile(tree, { node, kind, subject });
  if (SHOWS_PROGRESS.test(labelOf(node)) && !FREEING_VERBS.has(undoing[0] ?? "") && hostOf(analysis) === "page")
    return "display";
  if (kind === "mode") return "other";
  const isTrace = kind === "handle" && STARTS_TRACE.test(calleeName(node)) && ENDS_TRACE.has(undoing.join(""));
  if (isTrace && !settledUseOf(node).awaited) return "other";
  if (kind === "resource" || says(RESOURCE_NOUNS)) return "resource";
  if (says(STOPWATCH_WORDS) && !FREEING_VERBS.has(undoing[0] ?? "")) return "nothing";
  const isConnected = settledUseOf(node).awaited || (names.includes("client") && undoing[0] === "disconnect");
  if (says(AWAITED_RESOURCE_NOUNS) && isConnected && says(FREEING_VERBS)) return "resource";
  const isTraced = STARTS_SPAN.test(
    calleeName(node.type === "Identifier" ? (invocationWith(ownerOf(node)) ?? node) : node),
  );
  const letsGo = says(FREEING_VERBS) || STOPPING_VERBS.has(undoing[0] ?? "");
  return (letsGo && kind === "handle") || says(OPEN_NOUNS) || isTraced ? "other" : "nothing";
}

const lastWordOf = (node: Node): string => wordsOf(lastName(node) ?? "").at(-1) ?? "";

/** A flag that a page's markup, or whoever gave the setter, turns into a spinner or a disabled button. */
function isDisplayed(analysis: Analysis, { node, subject }: Held): boolean {
  const isSetter = node.type === "CallExpression";
  const text = isSetter ? analysis.tree.textOf(node) : labelOf(subject);
  const showsProgress =
    SHOWS_PROGRESS.test(text) ||
    LOCKS_CONTROL.test(text) ||
    wordsOf(text).some((word) => IN_PROGRESS.test(word) && word !== "current");
  if (!showsProgress || lastName(subject) === "current") return false;
  if (isSetter) return subject.type === "Identifier" || hostOf(analysis) === "page";
  // Outside a component, a view can still show the field of a ref, a store or an element.
  const isShownField = subject.type === "MemberExpression" && (SHOWS_PROGRESS.test(text) || LOCKS_CONTROL.test(text));
  return isComponent(analysis.tree) || (isShownField && hostOf(analysis) === "page");
}

const isComponent = ({ path }: Tree): boolean => COMPONENT_FILE.test(path);

function lifetimeOfState(analysis: Analysis, held: Held): Lifetime {
  const { tree } = analysis;
  const { node, kind, subject } = held;
  if (kind !== "entry" && PROCESS_STATE.test(pathOf(subject) ?? "")) return { kind: "process" };
  // What a caller hands in may be given up with the work, unless it is listened to.
  const isListener = node.type === "CallExpression" && node.arguments.length > 1 && calleeName(node) !== "set";
  const isHandedIn = !isListener && bindingOf(tree, rootOf(subject))?.kind === "parameter";
  const gate =
    kind === "saved" || (isHandedIn && subject.type === "Identifier") ? undefined : gateOf(tree, subject, node);
  if (gate) return { kind: "gate", gate };
  if (readsBehindSetter(tree, subject)?.length === 0) return { kind: "nothing" };
  if ((kind === "flag" || (kind === "occupant" && node.type === "CallExpression")) && isDisplayed(analysis, held))
    return { kind: "display" };
  // The next call overwrites an occupant.
  if ((kind === "occupant" && node.type !== "CallExpression") || isHandedIn) return { kind: "nothing" };
  const matters = kind !== "flag" || accessesTo(tree, subject).some(readsValue);
  return { kind: matters ? "other" : "nothing" };
}

/** What stays held if a release is skipped. `undoing` holds the words in the name of that release. */
export function lifetimeOf(analysis: Analysis, held: Held, undoing: readonly string[]): Lifetime {
  switch (held.kind) {
    case "file":
      return { kind: lifetimeOfFile(analysis.tree, held) };
    case "handle":
    case "resource":
    case "mode":
    case "phase":
      return { kind: lifetimeByNames(analysis, held, undoing) };
    default:
      return lifetimeOfState(analysis, held);
  }
}
