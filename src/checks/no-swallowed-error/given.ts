// What a callee that is in sight gives to its Node callback.
import type { Analysis } from "../../failure/analysis.js";
import { referencesTo } from "../../symbols/references.js";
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
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";

/** `error alone` is the convention, and so also stands for a callee that is out of sight. */
type Given = "no error" | "maybe a value" | "error alone";

/** How many functions a callback is followed through. */
const MAX_DEPTH = 3;

const isWrittenOut = (value: Node): boolean =>
  !isNullish(value) && isOneOf(value, "Literal", "ArrayExpression", "ObjectExpression");

/** The callee makes or fills in the value itself, and does not just hand on what came with the error. */
function isOwnValue(tree: Tree, value: Node): boolean {
  const binding = bindingOf(tree, value);
  if (!binding) return isWrittenOut(value);
  if (binding.kind === "parameter") return referencesTo(tree, binding).writes.length > 0;
  const [declaration] = binding.declarations;
  return declaration?.type === "VariableDeclarator" && !!declaration.init && isWrittenOut(declaration.init);
}

function givenAt(analysis: Analysis, tree: Tree, read: Node, depth: number): Given {
  const method = methodCallOn(read);
  const given = method && methodName(method) === "call" ? method.arguments.slice(1) : callOf(read)?.arguments;
  if (given) {
    const [error, value] = given;
    if (!error || isNullish(error) || isLiteral(error, false)) return "no error";
    return value && alternativesOf(value).some((option) => isOwnValue(tree, option)) ? "maybe a value" : "error alone";
  }
  const taker = invocationWith(read);
  if (taker?.type !== "CallExpression") return "error alone";
  // `process.nextTick(done, null, value)`
  if (taker.arguments[0] === read && taker.arguments.length > 2) return "maybe a value";
  const canFollow = tree === analysis.tree && depth < MAX_DEPTH && taker.arguments.at(-1) === read;
  return canFollow ? givenTo(analysis, taker, depth + 1) : "error alone";
}

/** The worst that the last argument of a call is given. */
export function givenTo(analysis: Analysis, call: Call, depth = 0): Given {
  const callee = analysis.calleeOf(call);
  if (callee.kind !== "function" || !callee.definition) return "error alone";
  const { tree, node } = callee.definition;
  if (!isFunction(node) || /\barguments\b/.test(tree.textOf(node))) return "error alone";
  const parameter = node.params[call.arguments.length - 1];
  const binding = parameter && bindingOf(tree, parameter.type === "AssignmentPattern" ? parameter.left : parameter);
  const uses = binding ? referencesTo(tree, binding).reads.filter((read) => useOf(read).kind !== "tested") : [];
  const given = uses.map((read) => givenAt(analysis, tree, read, depth));
  if (given.length === 0 || given.includes("error alone")) return "error alone";
  return given.includes("maybe a value") ? "maybe a value" : "no error";
}
