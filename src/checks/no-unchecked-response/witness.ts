// Grades an unchecked response by what the code goes on to do with an error page.
import { CHECKING_VERBS } from "../../catalog/claims.js";
import {
  CHECKS_SHAPE,
  DECLARES_ERROR,
  KEEPING_WORDS,
  KEEPS_TEXT,
  MINDS_STATUS,
  PARSES_JSON,
  REPORTING_WORDS,
  SEARCHES_TEXT,
  STORING_VERBS,
  TYPE_HEADER,
  VERDICT,
  WRITES_FILE,
} from "../../catalog/fetch.js";
import { WAIVES_FAILURE } from "../../catalog/results.js";
import { isApplication } from "../../evidence/application.js";
import { fateOf } from "../../evidence/fate.js";
import { hostOf } from "../../evidence/host.js";
import { claimsSuccess, relianceOn, stepsAfter } from "../../evidence/reliance.js";
import { placeOf } from "../../evidence/witness.js";
import type { Grade, Place, Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { isLogCall } from "../../failure/handing.js";
import { destinationsOf, destinationsOfPart, isLost, needsPart } from "../../failure/results/destinations.js";
import type { Destination } from "../../failure/results/destinations.js";
import { conditionsAt } from "../../flow/conditions.js";
import { clausesAround, handlerAt } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { raisesIn } from "../../flow/raises.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { declaredName, pathOf, verbOf, wordsOf } from "../../syntax/names.js";
import {
  callOf,
  contains,
  invocationWith,
  isFunction,
  lastName,
  memberName,
  methodCallOn,
  methodName,
  ownerOf,
  receiverOf,
  startOf,
  staticString,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { remarksOn } from "../../syntax/remarks.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, useOf } from "../../syntax/usage.js";
import { asksServer, isForOwnAsset, isWrite, onlyReports, takesAnyAddress } from "./addresses.js";
import type { Body, Unchecked } from "./responses.js";

const MAX_FIELD_DEPTH = 3;

function handlerOf(tree: Tree, request: Node): Handler | undefined {
  for (let step = methodCallOn(request); step; step = methodCallOn(step)) {
    const handler = handlerAt(tree, step);
    if (handler) return handler;
  }
  const [clause] = clausesAround(request);
  return clause && handlerAt(tree, clause);
}

/** Where even a failed network is passed over in silence, the request is a probe, and an HTTP error is of no interest either. */
function isProbe(analysis: Analysis, request: Node): boolean {
  const handler = handlerOf(analysis.tree, request);
  const fate = handler && fateOf(analysis, handler);
  return fate === "explained" || fate === "fallback" || fate === "lost";
}

/** A test of a field, or a check of the shape, which an error page does not pass. */
function isChecked(tree: Tree, use: Destination, depth = 0): boolean {
  const { parent } = useOf(use.node);
  if (parent.type === "BinaryExpression" && parent.operator === "in") return true;
  if (use.kind === "tested") return depth > 0;
  const call = use.kind === "escapes" ? invocationWith(use.node) : undefined;
  if (call) return CHECKS_SHAPE.test(pathOf(call.callee) ?? "");
  if (use.kind !== "part" || depth >= MAX_FIELD_DEPTH) return false;
  const part = { ...use, node: use.node.type === "AssignmentPattern" ? use.node.left : use.node };
  return !callOf(use.node) && [...destinationsOfPart(tree, part)].some((next) => isChecked(tree, next, depth + 1));
}

/** Whether the body goes to a function of the project that raises an error on a test of one of its fields. */
function isCheckedByCallee(analysis: Analysis, { kind, node }: Destination): boolean {
  const isCallback = node.type === "CallExpression" && methodName(node) === "then";
  const call = kind === "escapes" && !isCallback ? invocationWith(node) : undefined;
  const taker = isCallback ? node.arguments[0] : call?.callee;
  const callee = taker && analysis.resolver.definition(analysis.valueOf(taker));
  if (callee?.kind !== "function") return false;
  const { tree, node: fn } = callee.definition;
  const index = call?.arguments.findIndex((given) => contains(given, node)) ?? 0;
  const body = isFunction(fn) ? bindingOf(tree, fn.params[index]) : undefined;
  return (
    !!body &&
    tree
      .inside(fn, "IfStatement")
      .some(
        ({ test, consequent }) =>
          raisesIn(tree, consequent).length > 0 &&
          tree.inside(test, "MemberExpression").some(({ object }) => bindingOf(tree, object) === body),
      )
  );
}

const isGivenTo = ({ node }: Destination, test: (call: Call) => boolean): boolean => {
  const call = invocationWith(node);
  return call?.type === "CallExpression" && test(call);
};

/** Code that searches a text finds nothing in an error page, or looks for that very page. */
function isSearched(tree: Tree, use: Destination): boolean {
  const call = use.kind === "part" ? callOf(use.node) : undefined;
  if (call && KEEPS_TEXT.test(use.name ?? ""))
    return [...destinationsOf({ tree, keeps: KEEPS_TEXT }, call)].some((next) => isSearched(tree, next));
  return call ? SEARCHES_TEXT.has(use.name ?? "") : isGivenTo(use, (taker) => methodName(taker) === "test");
}

/** The claim in `fetch(…).then(() => toast("Saved."))`. */
function claimAfter(tree: Tree, request: Call): Node | undefined {
  const callback = methodCallOn(request)?.arguments[0];
  const isOnSuccess = isFunction(callback) && handlerOf(tree, request)?.code !== callback;
  return isOnSuccess ? tree.own(callback, "CallExpression").find(claimsSuccess) : undefined;
}

type Harm = [grade: Grade, place?: Place];

/** A handler at the request deals with a failed parse, and so with most error pages, as it would with a failed check. */
function isAbsorbed({ tree }: Analysis, request: Call, read: Node): boolean {
  const handler = [request, callOf(read) ?? read]
    .map((node) => handlerOf(tree, node))
    .find((near) => near && contains(near.guarded, read));
  return !!handler && !(handler.code && raisesIn(tree, handler.code.body).length > 0);
}

const isReturned = ({ node }: Destination): boolean => settledUseOf(node).kind === "returned";

/** Whoever calls a function by its name can test what it gives. A callback's answer goes to code that takes it for data. */
const goesToCallers = (use: Destination): boolean => isReturned(use) && !invocationWith(ownerOf(use.node));

function isStored(use: Destination): boolean {
  const { parent } = settledUseOf(use.node);
  if (parent.type === "AssignmentExpression") return parent.left.type === "MemberExpression";
  return isGivenTo(use, (taker) => STORING_VERBS.has(verbOf(taker)));
}

function declaresError(tree: Tree, request: Call): boolean {
  const owner = ownerOf(request);
  return isFunction(owner) && !!owner.returnType && DECLARES_ERROR.test(tree.textOf(owner.returnType));
}

/** A picture that is only shown is broken with or without a check. Bytes that are saved or sent on do lasting harm. */
function keepsBytes(tree: Tree, request: Call): boolean {
  const owner = ownerOf(request);
  const later = tree.inside(owner, "CallExpression").filter((call) => startOf(call) > startOf(request));
  // No page has a `Buffer`, whatever else its package holds.
  if (later.some(({ callee }) => pathOf(callee) === "Buffer.from")) return true;
  return [declaredName(owner), ...later.map(({ callee }) => pathOf(callee))].some((name) =>
    wordsOf(name ?? "").some((word) => KEEPING_WORDS.has(word)),
  );
}

/** The call that puts the body in a file: it is given the body, or it joins the body to a file's stream. */
function fileWriteOf(tree: Tree, request: Call, { read }: Body): Call | undefined {
  const writesFile = (node: Node): boolean =>
    node.type === "CallExpression" && WRITES_FILE.test(lastName(node.callee) ?? "");
  return tree.own(ownerOf(request), "CallExpression").find((call) => {
    const given = call.arguments.map((argument) => originOf(tree, argument));
    if (!writesFile(call) && !given.some(writesFile)) return false;
    return [call, ...given].some((part) => contains(part, read.node));
  });
}

/** The callers of a general wrapper, or of a function that gives a verdict, read a refusal in the body. */
function isLeftToCallers(tree: Tree, request: Call): boolean {
  const [verb = ""] = wordsOf(declaredName(ownerOf(request)) ?? "");
  return takesAnyAddress(tree, request) || declaresError(tree, request) || CHECKING_VERBS.has(verb);
}

/** Nothing tells an error page from the text or the bytes that were asked for, unless the code can do without them. */
function trustsRawBody(analysis: Analysis, request: Call, body: Body): boolean {
  const { tree } = analysis;
  const { read, uses } = body;
  if (read.name === "text" && uses.some((use) => isSearched(tree, use))) return false;
  // An application mostly shows a text or scrapes it, and then an error page speaks for itself or yields nothing.
  if (read.name === "text" && isApplication(analysis) && !fileWriteOf(tree, request, body)) return false;
  if (read.name !== "text" && read.name !== "body") {
    const host = hostOf(analysis);
    const mayBeLocal = host === "page" || (host === "unknown" && (read.name === "blob" || isApplication(analysis)));
    if (mayBeLocal && !asksServer(tree, request)) return false;
    if (host === "page" && isApplication(analysis) && !keepsBytes(tree, request)) return false;
  }
  return !(isApplication(analysis) && isAbsorbed(analysis, request, read.node) && isProbe(analysis, read.node));
}

/** The body may reach that test by a way that is not followed, such as a field of another object. */
const testsVerdictLater = (tree: Tree, read: Node): boolean =>
  tree
    .inside(ownerOf(read), "MemberExpression")
    .some(
      (field) =>
        startOf(field) > startOf(read) && VERDICT.test(memberName(field) ?? "") && useOf(field).kind === "tested",
    );

/** Most error pages fail the parse. What counts is an error that comes as JSON, and that no handler takes. */
function trustsJson(analysis: Analysis, request: Call, { read, uses }: Body, kept: Destination | undefined): boolean {
  const { tree } = analysis;
  const isHandled = isAbsorbed(analysis, request, read.node);
  if (isApplication(analysis)) {
    if (isHandled || isLeftToCallers(tree, request) || onlyReports(tree, request)) return false;
    if (uses.some(goesToCallers) || testsVerdictLater(tree, read.node)) return false;
    if (uses.some((use) => needsPart(tree, use))) return false;
    // A page stores what it shows, and asks again with the next visit.
    return isWrite(tree, request) || (hostOf(analysis) !== "page" && uses.some(isStored));
  }
  if (!isHandled) return true;
  // A caller can read the error, but state that is set from it is wrong.
  if (kept && read.name === "json") return !isReturned(kept);
  return !isProbe(analysis, request) && !isProbe(analysis, read.node) && !uses.some((use) => needsPart(tree, use));
}

/** Whether a test on the way to a write looks at what is written, as a checksum does, or at the response's type. */
function isVetted(analysis: Analysis, write: Call): boolean {
  const { tree } = analysis;
  const written = write.arguments.slice(1).flatMap((given) => bindingOf(tree, given) ?? []);
  const vets = (call: Call): boolean =>
    TYPE_HEADER.test(staticString(call.arguments[0]) ?? "") ||
    call.arguments.some((given) => written.some((variable) => variable === bindingOf(tree, given)));
  return conditionsAt(analysis, write, ownerOf(write))
    .flatMap(({ test }): Node[] => (test.type === "BinaryExpression" ? [test.left, test.right] : [test]))
    .map((part) => originOf(tree, part.type === "CallExpression" ? (receiverOf(part) ?? part) : part))
    .some((part) => tree.actionsIn(part).some((step) => step.type === "CallExpression" && vets(step)));
}

function harmOfBody(analysis: Analysis, request: Call, body: Body): Harm | undefined {
  const { tree } = analysis;
  const { read, uses } = body;
  const [first, ...others] = uses.filter((use) => !isLost(use) && use.kind !== "tested" && !isGivenTo(use, isLogCall));
  if (uses.some((use) => isChecked(tree, use))) return ["style"];
  // A body that is not used is as good as dropped.
  if (uses.every(isLost)) return undefined;
  const reliance = isWrite(tree, request) ? relianceOn(analysis, request) : undefined;
  const isClaimed = reliance?.node.type === "CallExpression" && !uses.some((use) => needsPart(tree, use));
  if (reliance && isClaimed) return ["bug", reliance.place];
  // One that is only printed shows the error too.
  if (!first) return ["style"];
  const kept = [first, ...others].find(({ kind }) => kind === "escapes" || read.name === "body");
  const isJson = read.name === "json" || isGivenTo(first, ({ callee }) => PARSES_JSON.test(pathOf(callee) ?? ""));
  if (!(isJson ? trustsJson(analysis, request, body, kept) : trustsRawBody(analysis, request, body))) return ["style"];
  if (uses.some((use) => isCheckedByCallee(analysis, use))) return ["style"];
  const write = isJson ? undefined : fileWriteOf(tree, request, body);
  if (write && isVetted(analysis, write)) return ["style"];
  if (write) return ["bug", placeOf(analysis, write, "The error page is saved as the file")];
  return kept
    ? ["risk", placeOf(analysis, kept.node, "The error page is passed on as data")]
    : ["risk", placeOf(analysis, first.node, "The error page is read as data")];
}

const isReport = (call: Call): boolean =>
  isLogCall(call) || wordsOf(pathOf(call.callee) ?? "").some((word) => REPORTING_WORDS.has(word));

/** A check would add no more than a line to the log: nothing follows the request, and its `catch` only reports. */
function isSentInPassing(tree: Tree, request: Call): boolean {
  const [clause] = clausesAround(request);
  if (!clause || methodCallOn(request) || raisesIn(tree, clause.body).length > 0) return false;
  const following = stepsAfter(tree, request).filter((step) => contains(clause.parent.block, step));
  return [...following, ...tree.inside(clause, "CallExpression")].every(
    (step) => step.type === "CallExpression" && isReport(step),
  );
}

function harmOfDropping(analysis: Analysis, request: Call, body: Body | undefined): Harm {
  const { tree } = analysis;
  const writes = isWrite(tree, request);
  const reliance = relianceOn(analysis, request);
  const claim = claimAfter(tree, request);
  if (claim) return ["bug", placeOf(analysis, claim, "Success is claimed")];
  // After a read, `return true` says that the server answered, and so it did.
  if (reliance && (writes || reliance.node.type === "CallExpression")) return ["bug", reliance.place];
  if (!writes || isProbe(analysis, request) || onlyReports(tree, request)) return ["style"];
  // Even a parse whose value is dropped fails on most error pages.
  if (body?.read.name === "json" && isApplication(analysis)) return ["style"];
  // Nobody reads the log of a page.
  if (isSentInPassing(tree, request) && hostOf(analysis) === "page" && isApplication(analysis)) return ["style"];
  return ["risk", placeOf(analysis, request, "The code goes on as if the change had been made")];
}

export function witnessOf(analysis: Analysis, request: Call, { body }: Unchecked): Witness {
  const isMinded = remarksOn(analysis.tree, request).some(
    (remark) => MINDS_STATUS.test(remark) || WAIVES_FAILURE.test(remark),
  );
  const [grade, harm]: Harm =
    isMinded || isForOwnAsset(analysis.tree, request)
      ? ["style"]
      : ((body && harmOfBody(analysis, request, body)) ?? harmOfDropping(analysis, request, body));
  return { grade, trace: harm ? [placeOf(analysis, request, "`fetch` resolves on a 404 or a 500 too"), harm] : [] };
}
