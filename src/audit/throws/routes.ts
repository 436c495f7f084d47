// The handlers that a file registers, by names such as `POST /users`.
import { ERROR_PARAMETERS, ROUTING_METHODS } from "../../catalog/callbacks.js";
import { ANSWERS_CHANNEL, PATH_OPTIONS, ROUTE_BUILDERS, ROUTE_PATH } from "../../catalog/routes.js";
import { originOf } from "../../symbols/references.js";
import { isFunction, lastName, methodName, propertyOf, receiverOf, staticString } from "../../syntax/nodes.js";
import type { Call, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

export interface Route {
  name: string;
  call: Call;
  handler: Node;
}

type Named = Omit<Route, "call">;

/** A path or a name as it is written, without quotes. */
function textOf(tree: Tree, written: Node | undefined): string | undefined {
  const node = written && originOf(tree, written);
  if (node?.type === "ArrayExpression") return textOf(tree, node.elements[0] ?? undefined);
  if (node?.type === "TemplateLiteral") return tree.textOf(node).slice(1, -1);
  return node?.type === "Literal" && "regex" in node && node.regex ? tree.textOf(node) : staticString(node);
}

function named(method: string | undefined, path: string | undefined, handler: Node | undefined): Named | undefined {
  if (method === undefined || path === undefined || !handler) return undefined;
  return { name: `${method.toUpperCase()} ${path || "/"}`, handler };
}

function routeOfOptions(tree: Tree, options: NodeOf<"ObjectExpression">): Named | undefined {
  const path = PATH_OPTIONS.map((name) => propertyOf(options, name)).find(Boolean);
  const method = textOf(tree, propertyOf(options, "method")?.value);
  return named(method, textOf(tree, path?.value), propertyOf(options, "handler")?.value);
}

/** The path in `router.route("/x").get(a).post(b)`. */
function chainedPathOf(tree: Tree, call: Call): string | undefined {
  for (let link = receiverOf(call); link?.type === "CallExpression"; link = receiverOf(link))
    if (ROUTE_BUILDERS.has(methodName(link) ?? "")) return textOf(tree, link.arguments[0]);
  return undefined;
}

function routeOf(tree: Tree, call: Call): Named | undefined {
  const method = methodName(call) ?? "";
  const [first, second] = call.arguments;
  const last = call.arguments.at(-1);
  if (ROUTE_BUILDERS.has(method)) {
    if (first?.type === "ObjectExpression") return routeOfOptions(tree, first);
    return named(textOf(tree, first), textOf(tree, second), last);
  }
  const path = ROUTING_METHODS.has(method) || ANSWERS_CHANNEL.has(method) ? textOf(tree, first) : undefined;
  if (ANSWERS_CHANNEL.has(method)) return path && second && last ? { name: path, handler: last } : undefined;
  // A client's request has the same form, with a callback that takes an error first.
  const isRequest = isFunction(last) && ERROR_PARAMETERS.has(lastName(last.params[0] ?? last) ?? "");
  if (!ROUTING_METHODS.has(method) || isRequest) return undefined;
  if (path === undefined) return named(method, chainedPathOf(tree, call), last);
  return ROUTE_PATH.test(path) || path.startsWith("${") ? named(method, path, second && last) : undefined;
}

export function routesIn(tree: Tree): Route[] {
  return tree.all("CallExpression").flatMap((call) => {
    const route = routeOf(tree, call);
    return route ? { ...route, call } : [];
  });
}
