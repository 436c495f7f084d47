// What the path of a route promises to its handler.
import { ROUTING_METHODS } from "../../catalog/callbacks.js";
import { soleValueOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import { invocationWith, isFunction, methodName, ownerOf, rootOf, staticString, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** The member that a value is: `req.params.id`, for that or for a variable that only holds it. */
function memberBehind(tree: Tree, value: Node): { root: Node; path: string } {
  const binding = bindingOf(tree, value);
  const [declaration] = binding?.kind === "const" ? binding.declarations : [];
  const property = binding?.id.parent;
  if (declaration?.type === "VariableDeclarator" && declaration.init && property?.type === "Property") {
    const key = property.parent === declaration.id && !property.computed ? pathOf(property.key) : undefined;
    return { root: rootOf(declaration.init), path: `${pathOf(declaration.init) ?? ""}.${key ?? ""}` };
  }
  const member = (binding && soleValueOf(tree, binding)) ?? value;
  return { root: rootOf(member), path: pathOf(member) ?? "" };
}

/** Whether a test only asks if parameters are missing without which the route does not match, as `id` in `/users/:id`. */
export function missesRequiredParameter(tree: Tree, test: Node): boolean {
  const node = unwrap(test);
  if (node.type === "LogicalExpression")
    return missesRequiredParameter(tree, node.left) && missesRequiredParameter(tree, node.right);
  if (node.type !== "UnaryExpression" || node.operator !== "!") return false;
  const { root, path } = memberBehind(tree, unwrap(node.argument));
  const name = /^\w+\.params\.(\w+)$/.exec(path)?.[1];
  const request = name === undefined ? undefined : bindingOf(tree, root);
  const handler = request?.kind === "parameter" ? ownerOf(request.id) : undefined;
  const route = isFunction(handler) ? invocationWith(handler) : undefined;
  if (!route || !ROUTING_METHODS.has(methodName(route) ?? "")) return false;
  // From a brace or a group on, the path may be optional.
  const required = staticString(route.arguments[0])?.replace(/\{.*|[^/]*\(.*/, "");
  return !!required?.split("/").includes(`:${name}`);
}
