// What a callee that is in sight gives to its Node callback.
import type { Analysis } from "../../failure/analysis.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { callOf, isFunction, isLiteral, isNullish, isOneOf, methodCallOn, methodName } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";

/** `error alone` is the convention, and so also stands for a callee that is out of sight. */
type Given = "no error" | "error and value" | "error alone";

/** The arguments of the call that a read of the callback makes. */
function argumentsAt(read: Node): Node[] | undefined {
  const method = methodCallOn(read);
  return method && methodName(method) === "call" ? method.arguments.slice(1) : callOf(read)?.arguments;
}

/** The callee makes or fills in the value itself, and does not just hand on what came with the error. */
function isOwnValue(tree: Tree, value: Node): boolean {
  if (value.type === "LogicalExpression") return value.operator !== "&&" && isOwnValue(tree, value.right);
  const binding = bindingOf(tree, value);
  if (!binding) return !isNullish(value) && isOneOf(value, "Literal", "ArrayExpression", "ObjectExpression");
  if (binding.kind === "parameter") return referencesTo(tree, binding).writes.length > 0;
  const [declaration] = binding.declarations;
  const first = declaration?.type === "VariableDeclarator" ? declaration.init : undefined;
  return !!first && first.type !== "Identifier" && first.type !== "LogicalExpression" && isOwnValue(tree, first);
}

function givenAt(tree: Tree, read: Node): Given {
  const given = argumentsAt(read);
  if (!given) return "error alone";
  const [error, value] = given;
  if (!error || isNullish(error) || isLiteral(error, false)) return "no error";
  return value && isOwnValue(tree, value) ? "error and value" : "error alone";
}

/** The worst that the last argument of a call is given. */
export function givenTo(analysis: Analysis, call: Call): Given {
  const callee = analysis.calleeOf(call);
  const helper = callee.kind === "function" ? callee.definition : undefined;
  if (!helper || !isFunction(helper.node) || /\barguments\b/.test(helper.tree.textOf(helper.node))) return "error alone";
  const { tree, node } = helper;
  const parameter = node.params[call.arguments.length - 1];
  const binding = parameter && bindingOf(tree, parameter.type === "AssignmentPattern" ? parameter.left : parameter);
  const reads = binding ? referencesTo(tree, binding).reads : [];
  const given = reads.filter((read) => useOf(read).kind !== "tested").map((read) => givenAt(tree, read));
  if (given.length === 0 || given.includes("error alone")) return "error alone";
  return given.includes("error and value") ? "error and value" : "no error";
}
