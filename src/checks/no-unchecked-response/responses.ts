// Responses of `fetch` at whose status nobody looks.
import { doesNothing } from "../../evidence/fate/swallowing.js";
import type { Analysis } from "../../failure/analysis.js";
import { sourceOf } from "../../failure/carriers.js";
import { httpMethodOf } from "../../failure/probes.js";
import { allPassing, destinationsOf, destinationsOfPart, isLost } from "../../failure/results/destinations.js";
import type { Destination } from "../../failure/results/destinations.js";
import { conditionsAt } from "../../flow/conditions.js";
import { clausesAround, handlerAt } from "../../flow/handlers.js";
import { describeCallee } from "../../symbols/describe.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf, namesIn } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import {
  callOf,
  invocationWith,
  isFunction,
  isLiteral,
  keyName,
  lastName,
  methodCallOn,
  methodName,
  ownerOf,
  receiverOf,
  rootOf,
  staticString,
  unwrap,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, targetOf } from "../../syntax/usage.js";

const FETCH =
  /^(?:fetch|undici:fetch|(?:node-fetch|cross-fetch|isomorphic-fetch|isomorphic-unfetch|node-fetch-native):(?:fetch|default)?)$/;
const BODY = /^(?:json|text|blob|arrayBuffer|formData|bytes|buffer|body)$/;
const SAYS_NOTHING_OF_STATUS = /^(?:headers|url|bodyUsed|redirected)$/;
const LOCAL_SCHEME = /^(?:data|blob|file):/i;
const MAKES_LOCAL_URL = /^(?:createObjectURL|toDataURL|getURL|pathToFileURL)$/;
const NAMES_LOCAL_URL = /(?:^|[a-z_])(?:[dD]ata|[bB]lob|[oO]bject|[bB]ase64)_?(?:Ur[li]|UR[LI]|ur[li])$|^base64/;
const MAX_STEPS = 16;

/** A wrapper can have the type of `fetch` and still throw on a bad status. */
function isWrapped(analysis: Analysis, call: Call): boolean {
  const maker = originOf(analysis.tree, call.callee, unwrapAwait);
  if (maker.type === "CallExpression") return !/^(?:require|bind)$/.test(lastName(maker.callee) ?? "");
  return isFunction(maker);
}

function isFetch(analysis: Analysis, call: Call): boolean {
  const callee = describeCallee(analysis.tree, call);
  const source = sourceOf(callee);
  const origin = source?.kind === "import" ? `${source.specifier} ${source.name}` : source?.name;
  const mayBe = /fetch|undici/i.test(
    `${lastName(call.callee)} ${origin} ${callee.kind === "member" ? callee.name : ""}`,
  );
  const name = mayBe && !isWrapped(analysis, call) ? analysis.externalCalleeOf(call) : undefined;
  // The global needs no import, so what another file offers under its type is a wrapper too.
  return FETCH.test(name ?? "") && !(name === "fetch" && source?.kind === "import");
}

/** A URL that no server answers, and so has no status to speak of. */
function isLocalUrl(tree: Tree, url: Node): boolean {
  let node: Node | undefined = url;
  for (let steps = 0; node && steps < MAX_STEPS; steps++) {
    const start: Node = originOf(tree, node, unwrapAwait);
    if (start.type === "Literal") return LOCAL_SCHEME.test(String(start.value));
    if (start.type === "CallExpression") return MAKES_LOCAL_URL.test(lastName(start.callee) ?? "");
    if (start.type === "TemplateLiteral") {
      const head = start.quasis[0]?.value.raw;
      if (head) return LOCAL_SCHEME.test(head);
      // A name such as `dataUrl` can be the base of a longer address.
      node = start.quasis.every(({ value }) => value.raw === "") ? start.expressions[0] : undefined;
    } else if (start.type === "BinaryExpression") node = start.left;
    else if (start.type === "NewExpression") node = start.arguments[0];
    else return steps === 0 && NAMES_LOCAL_URL.test(lastName(start) ?? "");
  }
  return false;
}

/** Whether the call stands under a test such as `url.startsWith("blob:")`. */
function isTestedAsLocal(analysis: Analysis, url: Node): boolean {
  const path = pathOf(url);
  return (
    !!path &&
    conditionsAt(analysis, url, ownerOf(url)).some(({ test, holds }) => {
      if (!holds || test.type !== "CallExpression" || methodName(test) !== "startsWith") return false;
      return pathOf(receiverOf(test) ?? test) === path && LOCAL_SCHEME.test(staticString(test.arguments[0]) ?? "");
    })
  );
}

/** With `no-cors`, the status is hidden. */
function isOpaque(tree: Tree, node: Node | undefined, depth = 0): boolean {
  const options = node && originOf(tree, node);
  if (options?.type === "NewExpression") return depth < MAX_STEPS && isOpaque(tree, options.arguments[1], depth + 1);
  if (options?.type !== "ObjectExpression" || depth >= MAX_STEPS) return false;
  return options.properties.some((property) =>
    property.type === "SpreadElement"
      ? isOpaque(tree, property.argument, depth + 1)
      : keyName(property) === "mode" && isLiteral(originOf(tree, property.value), "no-cors"),
  );
}

/** `response.body.cancel()` reads nothing, and shows that the answer is of no interest. */
function discardsBody(body: Node): boolean {
  const call = methodCallOn(body);
  return !!call && /^(?:cancel|destroy|dump|resume)$/.test(lastName(call.callee) ?? "");
}

function ignoresStatus({ kind, name = "", node }: Destination): boolean {
  if (kind === "part" && name === "body" && discardsBody(node)) return false;
  if (kind === "part") return BODY.test(name) || SAYS_NOTHING_OF_STATUS.test(name);
  // `if (!response)` after a `.catch()` sees only that the network failed.
  return kind === "tested" ? unwrap(node).type === "Identifier" : kind === "dropped" || kind === "unread";
}

/** Whether the call is in a callback of `Promise.allSettled(list.map(…))`, whose outcomes are dropped. */
function isSettledUnseen(call: Call): boolean {
  const owner = ownerOf(call);
  const mapping = isFunction(owner) ? invocationWith(owner) : undefined;
  const gathering = mapping && invocationWith(mapping);
  return !!gathering && pathOf(gathering.callee) === "Promise.allSettled" && settledUseOf(gathering).kind === "dropped";
}

/** Where even a failed network is passed over in silence, an HTTP error is of no interest either. */
function isBestEffort(analysis: Analysis, call: Call): boolean {
  const [clause] = clausesAround(call);
  const holder = methodCallOn(call) ?? (clause?.parent.block.body.length === 1 ? clause : undefined);
  const handler = holder && handlerAt(analysis.tree, holder);
  return handler ? doesNothing(analysis, handler) : isSettledUnseen(call);
}

/** A probe takes any failure for "no", and tests the types in the answer, which an error page does not pass. */
function isProbe(tree: Tree, call: Call, body: Node): boolean {
  const [clause] = clausesAround(call);
  const target = targetOf(settledUseOf(callOf(body) ?? body));
  if (!clause || clause.param || !target || tree.inside(clause, "ThrowStatement").length > 0) return false;
  const parts = new Set(namesIn(target).map((name) => bindingOf(tree, name)));
  return tree
    .inside(clause.parent.block, "UnaryExpression")
    .some(({ operator, argument }) => operator === "typeof" && parts.has(bindingOf(tree, rootOf(argument))));
}

const VERDICT = /^(?:ok|success|status_?[cC]ode|errors?|err_?code|error_?(?:[cC]ode|[mM]essage|description))$/;

/** The value of an expression, or the promise that `.then(() => value)` makes of it. */
function promiseOf(value: Node): Node {
  const then = settledUseOf(value).kind === "returned" ? invocationWith(ownerOf(value)) : undefined;
  return then?.type === "CallExpression" && methodName(then) === "then" ? then : value;
}

/** Many APIs repeat their verdict in the body, and a test of it there sees the failure as well. */
function testsVerdict(tree: Tree, body: Destination): boolean {
  const parsing = body.name === "json" ? callOf(body.node) : undefined;
  const parts = parsing ? [...destinationsOf({ tree }, promiseOf(parsing))] : [];
  return parts
    .filter(({ name }) => VERDICT.test(name ?? ""))
    .some((part) =>
      [...destinationsOfPart(tree, part)].some(({ kind, name }) => kind === "tested" || name === "length"),
    );
}

export interface Unchecked {
  /** The member through which the body is read; none if the response is dropped. */
  body: string | undefined;
}

export function uncheckedResponse(analysis: Analysis, call: Call): Unchecked | undefined {
  const { tree } = analysis;
  const [url] = call.arguments;
  if (!url || !isFetch(analysis, call) || analysis.isTest) return undefined;
  if (isLocalUrl(tree, url) || call.arguments.some((argument) => isOpaque(tree, argument))) return undefined;
  const uses = allPassing(destinationsOf({ tree, keeps: /^clone$/ }, call), ignoresStatus);
  const read = uses?.find(({ name }) => BODY.test(name ?? ""));
  if (!uses || isTestedAsLocal(analysis, url)) return undefined;
  if (read) return isProbe(tree, call, read.node) || testsVerdict(tree, read) ? undefined : { body: read.name };
  // A request for the head alone, with its answer dropped, warms a connection.
  const isWarmUp = /^(?:HEAD|OPTIONS)$/.test(httpMethodOf(tree, call) ?? "");
  return !isWarmUp && !isBestEffort(analysis, call) && uses.every(isLost) && uses.some(({ awaited }) => awaited)
    ? { body: undefined }
    : undefined;
}
