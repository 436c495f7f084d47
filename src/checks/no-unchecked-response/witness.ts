// Grades an unchecked response by what the code goes on to do with an error page.
import { CHECKS_SHAPE, MINDS_STATUS, OWN_ASSET, REPORTING_WORDS } from "../../catalog/fetch.js";
import { WAIVES_FAILURE } from "../../catalog/results.js";
import { WRITING_HTTP_METHODS } from "../../catalog/work-names.js";
import { isApplication } from "../../evidence/application.js";
import { fateOf } from "../../evidence/fate.js";
import { hostOf } from "../../evidence/purpose.js";
import { claimsSuccess, relianceOn } from "../../evidence/reliance.js";
import { comesFromOutside } from "../../evidence/source/outside-data.js";
import { placeOf } from "../../evidence/witness.js";
import type { Grade, Place, Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { isLogCall } from "../../failure/handing.js";
import { httpMethodOf } from "../../failure/probes.js";
import { destinationsOfPart, isLost, isOptionalChain } from "../../failure/results/destinations.js";
import type { Destination } from "../../failure/results/destinations.js";
import { clausesAround, handlerAt } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { raisesIn } from "../../flow/raises.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { declaredName, pathOf, wordsOf } from "../../syntax/names.js";
import {
  callOf,
  contains,
  invocationWith,
  isFunction,
  methodCallOn,
  ownerOf,
  statementOf,
  staticString,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { remarksOn } from "../../syntax/remarks.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, useOf } from "../../syntax/usage.js";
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

const isGivenTo = ({ node }: Destination, test: (call: Call) => boolean): boolean => {
  const call = invocationWith(node);
  return call?.type === "CallExpression" && test(call);
};

/** A file that is shipped with the program is there whenever the program is. */
function isOwnAsset(tree: Tree, url: Node): boolean {
  const origin = originOf(tree, url);
  const address = origin.type === "NewExpression" ? origin.arguments[0] : origin;
  const declaration = bindingOf(tree, origin)?.declarations[0];
  const imported = declaration?.type === "ImportDefaultSpecifier" ? declaration.parent.source : undefined;
  return OWN_ASSET.test(staticString(imported ?? address)?.split("?")[0] ?? "");
}

function onlyReports(tree: Tree, request: Call, url: Node): boolean {
  const said = `${declaredName(ownerOf(request)) ?? ""} ${tree.textOf(url)}`;
  return wordsOf(said).some((word) => REPORTING_WORDS.has(word));
}

/** A named function that is nothing but the request tells its callers, by coming back, that the change was made. */
function isWholeFunction(request: Call): boolean {
  const owner = ownerOf(request);
  if (!isFunction(owner) || owner.body.type !== "BlockStatement" || !declaredName(owner)) return false;
  return owner.body.body.length === 1 && owner.body.body[0] === statementOf(request);
}

/** The claim in `fetch(…).then(() => toast("Saved."))`. */
function claimAfter(tree: Tree, request: Call): Node | undefined {
  const callback = methodCallOn(request)?.arguments[0];
  const isOnSuccess = isFunction(callback) && handlerOf(tree, request)?.code !== callback;
  return isOnSuccess ? tree.own(callback, "CallExpression").find(claimsSuccess) : undefined;
}

type Harm = [grade: Grade, place?: Place];

const isWrite = (tree: Tree, request: Call): boolean =>
  WRITING_HTTP_METHODS.has(httpMethodOf(tree, request)?.toLowerCase() ?? "");

/** A handler at the request deals with a failed parse, and so with most error pages, as it would with a failed check. */
function isAbsorbed({ tree }: Analysis, request: Call, read: Node): boolean {
  const handler = [request, read]
    .map((node) => handlerOf(tree, node))
    .find((near) => near && contains(near.guarded, read));
  return !!handler && !(handler.code && raisesIn(tree, handler.code.body).length > 0);
}

/** `body.items.map()` throws on an error's body, which has no `items`. */
const needsField = (tree: Tree, use: Destination): boolean =>
  use.kind === "part" &&
  [...destinationsOfPart(tree, use)].some(({ kind, node }) => kind === "part" && !isOptionalChain(node));

const isReturned = ({ node }: Destination): boolean => settledUseOf(node).kind === "returned";

const isParameter = (tree: Tree, url: Node): boolean => bindingOf(tree, originOf(tree, url))?.kind === "parameter";

/** An address that a caller or a user gives is wrong in ordinary use, and not only in an outage. */
const isGivenAddress = (analysis: Analysis, url: Node): boolean =>
  isParameter(analysis.tree, url) || comesFromOutside(analysis, url);

function harmOfBody(analysis: Analysis, request: Call, { read, uses }: Body): Harm | undefined {
  const { tree } = analysis;
  const [first, ...others] = uses.filter((use) => !isLost(use) && use.kind !== "tested" && !isGivenTo(use, isLogCall));
  if (uses.some((use) => isChecked(tree, use))) return ["style"];
  // A body that is only printed shows the error too. One that is not used is as good as dropped.
  if (!first) return uses.every(isLost) ? undefined : ["style"];
  const kept = [first, ...others].find(({ kind }) => kind === "escapes" || read.name === "body");
  const place = kept
    ? placeOf(analysis, kept.node, "The error page is passed on as data")
    : placeOf(analysis, first.node, "The error page is read as data");
  const isText = isGivenTo(first, ({ callee }) => pathOf(callee) === "JSON.parse");
  // Nothing tells an error page from the text or the bytes that were asked for.
  if (read.name !== "json" && !isText) {
    const isLikely = hostOf(analysis) !== "command" || isGivenAddress(analysis, request.arguments[0] as Node);
    return [kept && isLikely ? "bug" : "risk", place];
  }
  const isHandled = isAbsorbed(analysis, request, read.node);
  if (isApplication(analysis)) {
    // An application's APIs mostly tell of errors in JSON, which fails at its first use, or which the callers of a general wrapper read.
    const travels = (!!kept && isWrite(tree, request)) || uses.some(isReturned);
    return travels && !isHandled && !isParameter(tree, request.arguments[0] as Node) ? ["risk", place] : ["style"];
  }
  if (isHandled) {
    // Only an error that comes as JSON gets past the parse. A caller can read it, but state that is set from it is wrong.
    const isNoticed =
      kept && !isText
        ? isReturned(kept)
        : isProbe(analysis, request) || isProbe(analysis, read.node) || uses.some((use) => needsField(tree, use));
    return isNoticed ? ["style"] : ["risk", place];
  }
  // The answer to a write mostly is a verdict, for whoever takes it.
  return [kept && !isWrite(tree, request) ? "bug" : "risk", place];
}

function harmOfDropping(analysis: Analysis, request: Call, url: Node): Harm {
  const { tree } = analysis;
  const writes = isWrite(tree, request);
  const reliance = relianceOn(analysis, request);
  const claim = claimAfter(tree, request);
  if (claim) return ["bug", placeOf(analysis, claim, "Success is claimed")];
  // After a read, `return true` says that the server answered, and so it did.
  if (reliance && (writes || reliance.node.type === "CallExpression")) return ["bug", reliance.place];
  if (!writes || isProbe(analysis, request) || onlyReports(tree, request, url)) return ["style"];
  return isWholeFunction(request)
    ? ["bug", placeOf(analysis, request, "The function returns as if the change had been made")]
    : ["risk", placeOf(analysis, request, "The code goes on as if the change had been made")];
}

export function witnessOf(analysis: Analysis, request: Call, { body }: Unchecked): Witness {
  const url = request.arguments[0] as Node;
  const isMinded = remarksOn(analysis.tree, request).some(
    (remark) => MINDS_STATUS.test(remark) || WAIVES_FAILURE.test(remark),
  );
  const [grade, harm]: Harm =
    isMinded || isOwnAsset(analysis.tree, url)
      ? ["style"]
      : ((body && harmOfBody(analysis, request, body)) ?? harmOfDropping(analysis, request, url));
  return { grade, trace: harm ? [placeOf(analysis, request, "`fetch` resolves on a 404 or a 500 too"), harm] : [] };
}
