// What a callee gives to its Node callback.
import { GIVES_PARTIAL_RESULTS, PACKAGE_GIVES_ERROR_ALONE, QUERY_GIVES_ERROR_ALONE } from "../../catalog/handlers.js";
import { givesErrorAlone } from "../../evidence/callback-values.js";
import type { Analysis } from "../../failure/analysis.js";
import { firstValueOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import {
  alternativesOf,
  callOf,
  invocationWith,
  isFunction,
  isLiteral,
  isNullish,
  isOneOf,
  methodCallOn,
  methodName,
  ownerOf,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";

/** From the least harm to the most. */
const GIVEN = ["no error", "maybe a value", "unknown", "error alone"] as const;
type Given = (typeof GIVEN)[number];

/** How many functions a callback is followed through. */
const MAX_DEPTH = 3;

const isWrittenOut = (value: Node): boolean =>
  !isNullish(value) && isOneOf(value, "Literal", "ArrayExpression", "ObjectExpression");

/** The callee makes or fills in the value itself, and does not just hand on what came with the error. */
function isOwnValue(tree: Tree, value: Node): boolean {
  const binding = bindingOf(tree, value);
  if (!binding) return isWrittenOut(value);
  if (binding.kind === "parameter") return referencesTo(tree, binding).writes.length > 0;
  const first = firstValueOf(tree, value);
  return !!first && isWrittenOut(first);
}

const givenByName = (call: Call): Given =>
  QUERY_GIVES_ERROR_ALONE.test(methodName(call) ?? "") ? "error alone" : "unknown";

/** What a callee gets from the call to which it leaves the work. */
function givenThrough(analysis: Analysis, tree: Tree, callback: Node, depth: number): Given {
  const taker = invocationWith(callback);
  if (taker?.type !== "CallExpression" || taker.arguments.at(-1) !== callback) return "unknown";
  return tree === analysis.tree && depth < MAX_DEPTH ? givenTo(analysis, taker, depth + 1) : givenByName(taker);
}

function givenAt(analysis: Analysis, tree: Tree, read: Node, depth: number): Given {
  const method = methodCallOn(read);
  const given = method && methodName(method) === "call" ? method.arguments.slice(1) : callOf(read)?.arguments;
  if (given) {
    const [error, value] = given;
    if (!error || isNullish(error) || isLiteral(error, false)) return "no error";
    if (value && alternativesOf(value).some((option) => isOwnValue(tree, option))) return "maybe a value";
    const relay = ownerOf(read);
    const isRelayed = isFunction(relay) && !!value && relay.params[1] === bindingOf(tree, value)?.id;
    return isRelayed && givenThrough(analysis, tree, relay, depth) === "error alone" ? "error alone" : "unknown";
  }
  const taker = invocationWith(read);
  // `process.nextTick(done, null, value)`
  if (taker?.arguments[0] === read && taker.arguments.length > 2) return "maybe a value";
  return givenThrough(analysis, tree, read, depth);
}

/** The worst that the last argument of a call is given. */
export function givenTo(analysis: Analysis, call: Call, depth = 0): Given {
  const name = analysis.externalCalleeOf(call) ?? "";
  const isKnown = PACKAGE_GIVES_ERROR_ALONE.test(name) || GIVES_PARTIAL_RESULTS.test(name);
  if (isKnown || givesErrorAlone(analysis, call)) return "error alone";
  const callee = analysis.calleeOf(call);
  if (callee.kind !== "function" || !callee.definition) return givenByName(call);
  const { tree, node } = callee.definition;
  if (!isFunction(node) || /\barguments\b/.test(tree.textOf(node))) return "unknown";
  const parameter = node.params[call.arguments.length - 1];
  const binding = parameter && bindingOf(tree, parameter.type === "AssignmentPattern" ? parameter.left : parameter);
  const uses = binding ? referencesTo(tree, binding).reads.filter((read) => useOf(read).kind !== "tested") : [];
  const given = uses.map((read) => givenAt(analysis, tree, read, depth));
  return GIVEN.findLast((kind) => given.includes(kind)) ?? "unknown";
}
