// Whether a value came from outside the program, as far as its own file shows.
import { BUILTINS } from "../../catalog/builtins.js";
import { RUNS_CALLBACK_AT_ONCE } from "../../catalog/callbacks.js";
import { DATA_EVENTS, OUTSIDE_PATH, OWN_STORAGE } from "../../catalog/outside-data.js";
import { outsideWorkOf } from "../../catalog/outside-work.js";
import type { Analysis } from "../../failure/analysis.js";
import { builtinAt } from "../../failure/call-shapes.js";
import { effectOfCall } from "../../failure/calls.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { nameNodeOf, pathOf } from "../../syntax/names.js";
import {
  invocationWith,
  isFunction,
  lastName,
  methodName,
  receiverOf,
  staticString,
  unwrap,
} from "../../syntax/nodes.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import { takesBundledPath } from "./bundled-files.js";
import { nearestSource } from "./search.js";

const MAX_STEPS = 8;

/** The listener of `on("message", …)`, or the function given to `onmessage`. */
function listensForData(fn: Node): boolean {
  const event = staticString(invocationWith(fn)?.arguments[0]) ?? lastName(nameNodeOf(fn) ?? fn)?.replace(/^on/, "");
  return DATA_EVENTS.has(event ?? "");
}

/** The callback of `readFile`, or of `then` on outside work. */
function answersOutsideWork(analysis: Analysis, fn: Node): boolean {
  const call = invocationWith(fn);
  const work = call && methodName(call) === "then" && call.arguments[0] === fn ? receiverOf(call) : call;
  return work?.type === "CallExpression" && givesOutsideData(analysis, work);
}

/** The list whose items a callback of `map` and its kin is given. */
function listOf({ id, scope }: Binding): Node | undefined {
  const call = isFunction(scope) && scope.params[0] === id ? invocationWith(scope) : undefined;
  return call && RUNS_CALLBACK_AT_ONCE.has(methodName(call) ?? "") ? receiverOf(call) : undefined;
}

function valuesOf({ tree }: Analysis, binding: Binding): Node[] {
  const [declaration] = binding.declarations;
  const written = referencesTo(tree, binding).writes.flatMap(({ parent }) =>
    parent.type === "AssignmentExpression" ? [parent.right] : [],
  );
  if (binding.scope.type === "ForOfStatement") return [binding.scope.right];
  return declaration?.type === "VariableDeclarator" && declaration.init ? [declaration.init, ...written] : written;
}

function givesOutsideData(analysis: Analysis, call: Invocation): boolean {
  const { tree, resolver, summaries } = analysis;
  if (outsideWorkOf(analysis.externalCalleeOf(call) ?? "")) return true;
  const called = effectOfCall(tree, call);
  if (!called.site.isPromise) return false;
  const step = { ...called, channel: "rejects", leaves: "rejects", filters: [], line: 0 } as const;
  return nearestSource({ resolver, summaries, goal: "failure" }, [step], tree.path).kind === "outside";
}

/** Whether an expression is, or is made from, a request, a response, a file's text, a message or the environment. */
export function comesFromOutside(analysis: Analysis, expression: Node, steps = 0): boolean {
  const node = unwrap(expression);
  const follow = (next: Node | undefined): boolean => !!next && comesFromOutside(analysis, next, steps + 1);
  if (steps > MAX_STEPS) return false;
  switch (node.type) {
    case "Identifier": {
      const binding = bindingOf(analysis.tree, node);
      if (!binding) return OUTSIDE_PATH.test(node.name);
      return binding.kind === "parameter"
        ? listensForData(binding.scope) || answersOutsideWork(analysis, binding.scope) || follow(listOf(binding))
        : valuesOf(analysis, binding).slice(0, 3).some(follow);
    }
    case "MemberExpression":
      return OUTSIDE_PATH.test(pathOf(node) ?? "") || follow(node.object);
    case "AwaitExpression":
      return follow(node.argument);
    case "CallExpression":
    case "NewExpression":
      if (OUTSIDE_PATH.test(pathOf(node.callee) ?? "") || givesOutsideData(analysis, node)) return true;
      // A built-in only reshapes what it is given. A schema, or a function of the project, may have made it safe.
      return (
        follow(receiverOf(node)) || (BUILTINS.has(analysis.externalCalleeOf(node) ?? "") && follow(node.arguments[0]))
      );
    case "TemplateLiteral":
      return node.expressions.slice(0, 3).some(follow);
    case "BinaryExpression":
    case "LogicalExpression":
      return follow(node.left) || follow(node.right);
    case "ConditionalExpression":
      return follow(node.consequent) || follow(node.alternate);
    default:
      return false;
  }
}

/** A call such as `JSON.parse` or `new URL`, on data from outside that nothing has checked. */
export function parsesOutsideData(analysis: Analysis, call: Invocation): boolean {
  const { ref, site } = effectOfCall(analysis.tree, call);
  const [input] = call.arguments;
  if (!input || site.isVetted || ref.kind === "unknown") return false;
  return !!builtinAt(analysis.externalCalleeOf(call) ?? "", site)?.parses && comesFromOutside(analysis, input);
}

/** Whether outside data is the program's own: what it keeps in a browser's storage, or a file that ships with it. */
export function isOwnData(analysis: Analysis, expression: Node, steps = 0): boolean {
  const node = unwrap(expression);
  const follow = (next: Node | undefined): boolean => !!next && isOwnData(analysis, next, steps + 1);
  if (steps > MAX_STEPS) return false;
  switch (node.type) {
    case "Identifier": {
      const binding = bindingOf(analysis.tree, node);
      if (!binding) return OWN_STORAGE.test(node.name);
      return follow(binding.kind === "parameter" ? invocationWith(binding.scope) : valuesOf(analysis, binding)[0]);
    }
    case "MemberExpression":
      return OWN_STORAGE.test(pathOf(node) ?? "") || follow(node.object);
    case "AwaitExpression":
      return follow(node.argument);
    case "LogicalExpression":
      return follow(node.left);
    case "CallExpression":
      return takesBundledPath(analysis.tree, node) || follow(node.callee);
    default:
      return false;
  }
}
