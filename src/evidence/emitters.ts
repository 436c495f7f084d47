// How likely an emitter is to fail, and whether anything hears of it.
import { RESPONSE_NAMES } from "../catalog/complaints.js";
import type { EmitterKind } from "../catalog/emitters.js";
import {
  ALWAYS_INSTALLED,
  CALLS_BACK_ONCE,
  CHECKS_FILE,
  CLOSES_EMITTER,
  MAKES_DOMAIN,
  OPENS_CONNECTION,
  OWN_PROGRAM,
} from "../catalog/events.js";
import type { Analysis } from "../failure/analysis.js";
import { emittersByMention } from "../failure/emitters/emitters.js";
import type { Emitter } from "../failure/emitters/emitters.js";
import { areExclusive } from "../flow/branches.js";
import { conditionsAt } from "../flow/conditions.js";
import { majorVersionOf } from "../symbols/manifests.js";
import { isReadElsewhere, originOf, referencesTo } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import { bySource } from "../syntax/collections.js";
import { labelOf, pathOf } from "../syntax/names.js";
import {
  alternativesOf,
  closest,
  contains,
  endOf,
  invocationWith,
  isFunction,
  isLiteral,
  isNullish,
  lastName,
  methodCallOn,
  methodName,
  ownerOf,
  propertyOf,
  receiverOf,
  startOf,
  staticString,
  unwrapAwait,
} from "../syntax/nodes.js";
import type { Invocation, Node } from "../syntax/nodes.js";
import { saysUnequal } from "../syntax/operators.js";
import type { Tree } from "../syntax/tree.js";
import { settledUseOf, targetOf } from "../syntax/usage.js";
import { isApplication } from "./application.js";
import { takesBundledPath } from "./source/bundled-files.js";
import { comesFromOutside } from "./source/outside-data.js";
import { loadsOwnFile } from "./source/page-files.js";
import { placeOf } from "./witness.js";
import type { Grade, Place } from "./witness.js";

export interface Unheard {
  /** Where a listener does come, and what the code waits for until then. None if it never comes. */
  late?: { wait: Node; listener: Node };
}

const GRADES: Record<EmitterKind["fails"], Grade> = { often: "bug", sometimes: "risk", seldom: "style" };

function hasOption(tree: Tree, maker: Invocation, name: string): boolean {
  return maker.arguments.some((argument) => {
    const options = originOf(tree, argument);
    const option = options.type === "ObjectExpression" ? propertyOf(options, name) : undefined;
    return !!option && !isLiteral(option.value, false);
  });
}

const isAlwaysInstalled = (tree: Tree, program: Node): boolean =>
  alternativesOf(originOf(tree, program)).every((name) =>
    ALWAYS_INSTALLED.has(staticString(name) ?? pathOf(name) ?? ""),
  );

/** Whether the function, or one around it, has asked the file system about the same path. */
function isChecked(tree: Tree, file: Node): boolean {
  let outermost: Node = ownerOf(file);
  for (let fn = closest(outermost, isFunction); fn; fn = closest(fn, isFunction)) outermost = fn;
  return tree
    .inside(outermost, "CallExpression")
    .some(
      ({ callee, arguments: [asked] }) =>
        !!asked && CHECKS_FILE.test(lastName(callee) ?? "") && tree.textOf(asked) === tree.textOf(file),
    );
}

/** Whether what the maker opens is readily missing. A path that the program has checked or worked out is less so. */
function mayBeMissing(analysis: Analysis, { opens }: EmitterKind, path: Node): boolean {
  const { tree } = analysis;
  if (isChecked(tree, path)) return false;
  const origin = originOf(tree, path);
  if (origin.type === "AwaitExpression") return false;
  if (origin.type === "CallExpression") return origin.arguments.some((part) => comesFromOutside(analysis, part));
  if (comesFromOutside(analysis, origin)) return true;
  // A caller has, as a rule, seen the file that it asks to have read.
  if (opens === "input") return false;
  if (staticString(origin) !== undefined) return opens === "program";
  const holder = origin.type === "MemberExpression" ? originOf(tree, origin.object, unwrapAwait) : origin;
  return holder.type !== "CallExpression" || lastName(holder.callee) === "require";
}

/** Whether it is piped into the answer to a request. */
export const isSentToPeer = ({ pipes }: Emitter): boolean =>
  pipes.some(({ arguments: [destination] }) => !!destination && RESPONSE_NAMES.has(pathOf(destination) ?? ""));

/** Whether the file to read or run has just been checked, or ships with the program. */
function isKnownToExist(analysis: Analysis, emitter: Emitter, maker: Invocation, path: Node): boolean {
  const { tree } = analysis;
  const { opens } = emitter.kind;
  if ((opens !== "input" && opens !== "program") || comesFromOutside(analysis, path)) return false;
  const origin = originOf(tree, path);
  if (origin.type === "CallExpression" && origin.arguments.some((part) => comesFromOutside(analysis, part)))
    return false;
  // A check passes for a folder or an unreadable file, and a server is asked for every file sooner or later.
  const isVouchedFor = isChecked(tree, path) && !isSentToPeer(emitter);
  return isVouchedFor || takesBundledPath(tree, maker) || tree.textOf(origin).includes(OWN_PROGRAM);
}

/** Whether the function that makes or connects it also closes it. */
function isShortLived({ calls, origin }: Emitter): boolean {
  const connects = calls.filter((call) => methodName(call) === OPENS_CONNECTION);
  const closers = new Set(calls.filter((call) => CLOSES_EMITTER.has(methodName(call) ?? "")).map(ownerOf));
  return closers.has(ownerOf(origin)) || (connects.length > 0 && connects.every((call) => closers.has(ownerOf(call))));
}

/** The grade that a failure of the emitter can support. */
export function gradeOfEmitter(analysis: Analysis, emitter: Emitter): Grade {
  const { tree } = analysis;
  const { kind, maker, isBorrowed } = emitter;
  const [subject] = maker?.arguments ?? [];
  if (maker && kind.steadyingOption && hasOption(tree, maker, kind.steadyingOption)) return "style";
  if (kind.opens === "program" && subject && isAlwaysInstalled(tree, subject)) return "style";
  if (maker && subject && isKnownToExist(analysis, emitter, maker, subject)) return "style";
  if (kind.readsChosenFile && isApplication(analysis)) return "style";
  if (kind.isEventTarget && loadsOwnFile(analysis, emitter.mentions)) return "style";
  if (kind.failsWhenIdle && isShortLived(emitter)) return "style";
  const isLessLikely = isBorrowed || (!!kind.opens && !(subject && mayBeMissing(analysis, kind, subject)));
  return kind.fails === "often" && isLessLikely ? "risk" : GRADES[kind.fails];
}

/** The variable that holds the emitter, or else the expression that gives it. */
export function nameOfEmitter({ origin, maker }: Emitter): string {
  const target = maker && targetOf(settledUseOf(maker));
  return (target && pathOf(target)) ?? labelOf(origin);
}

export const placeOfFailure = (analysis: Analysis, { origin, kind }: Emitter): Place =>
  placeOf(analysis, origin, `The ${kind.noun} emits \`error\` when ${kind.failsWhen}`);

/** A child that could not start has no `pid`, so code that runs only with one never meets that failure. */
const needsStart = (analysis: Analysis, { mentions }: Emitter, place: Node): boolean =>
  conditionsAt(analysis, place, ownerOf(place)).some(({ test, holds }) => {
    const isNullCheck = test.type === "BinaryExpression" && isNullish(test.right);
    const asked = isNullCheck ? test.left : test;
    const isThere = isNullCheck ? holds === saysUnequal(test.operator) : holds;
    return isThere && asked.type === "MemberExpression" && lastName(asked) === "pid" && mentions.has(asked.object);
  });

/** What must end before a place is reached from the emitter's origin: an `await`, or the work whose callback holds it. */
function waitBefore(analysis: Analysis, emitter: Emitter, place: Node): Node | undefined {
  const { origin } = emitter;
  const owner = ownerOf(origin);
  if (!contains(owner, place) || startOf(place) < endOf(origin)) return undefined;
  for (let fn = ownerOf(place); fn !== owner; fn = ownerOf(fn)) {
    const call = invocationWith(fn);
    // Nothing shows when a named function runs.
    if (!call) return undefined;
    const other = emittersByMention(analysis).get(call);
    if (other ? other !== emitter && other.maker === call : CALLS_BACK_ONCE.has(lastName(call.callee) ?? ""))
      return call;
  }
  return analysis.tree
    .own(owner, "AwaitExpression")
    .find(
      (wait) =>
        endOf(origin) <= startOf(wait) &&
        endOf(wait) <= startOf(place) &&
        !areExclusive(analysis, wait, place) &&
        !areExclusive(analysis, origin, wait) &&
        !needsStart(analysis, emitter, wait),
    );
}

/** A connection that is destroyed as soon as it is given emits nothing more. */
const isTurnedAway = ({ maker, origin, calls, listeners, pipes, feeds }: Emitter): boolean =>
  !maker &&
  listeners.length + pipes.length + feeds.length === 0 &&
  calls.some((call) => methodName(call) === "destroy" && ownerOf(call) === ownerOf(origin));

/** Whether a client that waits for `connect()` stays in one variable, on which only other methods are called. */
function isNeverConnected(tree: Tree, { kind, maker, calls }: Emitter): boolean {
  if (!kind.idleSince || !maker || calls.some((call) => methodName(call) === OPENS_CONNECTION)) return false;
  const [dependency, since] = kind.idleSince;
  const binding = bindingOf(tree, targetOf(settledUseOf(maker)));
  if (!binding || isReadElsewhere(tree, binding) || (majorVersionOf(tree.path, dependency) ?? 0) < since) return false;
  return referencesTo(tree, binding).reads.every((read) => !!methodCallOn(read));
}

/** Whether it is made inside the `run()` of a domain. */
const isInDomain = (analysis: Analysis, { origin }: Emitter): boolean =>
  !!closest(origin, (node): node is Node => {
    const runner = node.type === "CallExpression" && methodName(node) === "run" ? receiverOf(node) : undefined;
    const maker = runner && originOf(analysis.tree, runner);
    return maker?.type === "CallExpression" && MAKES_DOMAIN.test(analysis.externalCalleeOf(maker) ?? "");
  });

/** Tells that an `error` of the emitter can be thrown as an uncaught exception. */
export function unheardErrorOf(analysis: Analysis, emitter: Emitter): Unheard | undefined {
  const { kind, listeners, handovers, mentions } = emitter;
  if (!kind.isFatal || emitter.isBorrowed || isInDomain(analysis, emitter)) return undefined;
  if (emitter.maker && kind.silencingOption && hasOption(analysis.tree, emitter.maker, kind.silencingOption))
    return undefined;
  const hearers = [
    ...listeners.filter(({ event }) => event === "error" || event === undefined).map(({ callback }) => callback),
    ...handovers,
  ].sort(bySource);
  const [listener] = hearers;
  if (!listener) {
    return mentions.size === 0 || isTurnedAway(emitter) || isNeverConnected(analysis.tree, emitter) ? undefined : {};
  }
  if (!kind.failsUnasked) return undefined;
  const wait = waitBefore(analysis, emitter, listener);
  return wait && hearers.every((hearer) => waitBefore(analysis, emitter, hearer))
    ? { late: { wait, listener } }
    : undefined;
}
