// Fields that the project puts on its errors on their way to a handler.
import { DECORATORS } from "../../catalog/error-words.js";
import type { Analysis } from "../../failure/analysis.js";
import { isCaughtValue, mentionsOf } from "../../failure/errors/catchers.js";
import { ancestryOf } from "../../failure/errors/classes.js";
import { handlersIn } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { raisedBy, raisesIn } from "../../flow/raises.js";
import { describe } from "../../symbols/describe.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import { contains, invocationWith, isFunction, memberName, propertyOf, unwrap } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** The objects to which some code gives the field. */
function receiversOf(tree: Tree, code: Node, field: string): Node[] {
  const assigned = tree
    .inside(code, "AssignmentExpression")
    .flatMap(({ left }) => (left.type === "MemberExpression" && memberName(left) === field ? [left.object] : []));
  const decorated = tree
    .inside(code, "CallExpression")
    .filter((call) => DECORATORS.has(pathOf(call.callee) ?? ""))
    .filter((call) => call.arguments.some((given) => given.type === "ObjectExpression" && propertyOf(given, field)))
    .flatMap((call) => call.arguments[0] ?? []);
  return [...assigned, ...decorated].map((receiver) => unwrap(receiver));
}

/** A caught error, or a parameter that is raised again, as an interceptor's is. */
function isPassingError(tree: Tree, node: Node): boolean {
  if (isCaughtValue(tree, node)) return true;
  const binding = bindingOf(tree, node);
  const fn = binding?.kind === "parameter" ? binding.scope : undefined;
  return isFunction(fn) && raisesIn(tree, fn.body).some((raise) => bindingOf(tree, raisedBy(raise)) === binding);
}

const marksErrors = (tree: Tree, code: Node, field: string): boolean =>
  receiversOf(tree, code, field).some((receiver) => isPassingError(tree, receiver));

/** As an interceptor does, for all the requests of its client. */
const rejectsWithField = (tree: Tree, field: string): boolean =>
  raisesIn(tree, tree.program).some((raise) => {
    const raised = raise.type === "CallExpression" ? raisedBy(raise) : undefined;
    const made = raised && originOf(tree, raised);
    return made?.type === "ObjectExpression" && !!propertyOf(made, field);
  });

/** Whether all that a function raises in the place of a failure is a value of its own making, which may have the field. */
function wrapsErrors({ resolver }: Analysis, tree: Tree, fn: Node, field: string): boolean {
  const raises = handlersIn(tree).flatMap(({ code }) => (code && contains(fn, code) ? raisesIn(tree, code.body) : []));
  const mayHaveField = (raised: Node | undefined): boolean => {
    const made = raised && originOf(tree, raised);
    if (made?.type === "ObjectExpression") return !!propertyOf(made, field);
    if (made?.type !== "NewExpression") return made?.type === "CallExpression";
    return ancestryOf(resolver, describe(tree, made.callee)).classes.some(({ members }) => members.has(field));
  };
  return raises.length > 0 && raises.every((raise) => mayHaveField(raisedBy(raise)));
}

function siteOf(analysis: Analysis, call: Call): { tree: Tree; node: Node } | undefined {
  const callee = analysis.resolver.definition(analysis.calleeOf(call));
  return callee.kind === "function" && callee.hasBody ? callee.definition : undefined;
}

/** Whether the handler gives its error to a helper that fills the field in. */
function isFilledByHelper(analysis: Analysis, handler: Handler, field: string): boolean {
  return mentionsOf(analysis.tree, handler).some((mention) => {
    const call = invocationWith(mention);
    const site = call?.type === "CallExpression" ? siteOf(analysis, call) : undefined;
    if (!site) return false;
    const { tree, node } = site;
    return receiversOf(tree, node, field).some((receiver) => bindingOf(tree, receiver)?.kind === "parameter");
  });
}

/** `step` is the call through which the guarded code fails. */
export function isAttached(analysis: Analysis, handler: Handler, step: Node, field: string): boolean {
  const { tree } = analysis;
  if (marksErrors(tree, tree.program, field) || isFilledByHelper(analysis, handler, field)) return true;
  const site = step.type === "CallExpression" ? siteOf(analysis, step) : undefined;
  if (!site) return false;
  return (
    marksErrors(site.tree, site.tree.program, field) ||
    rejectsWithField(site.tree, field) ||
    wrapsErrors(analysis, site.tree, site.node, field)
  );
}
