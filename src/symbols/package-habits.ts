// Code that changes, for a whole package, where a failure goes. A text only says which files are worth parsing.
import {
  ADDS_INTERCEPTOR,
  LAYER_HANDLER,
  LISTS_LISTENERS,
  MAY_INTERCEPT,
  MAY_LIST_LISTENERS,
  MAY_RELAY_ROUTES,
  MAY_WRAP_ROUTES,
  ROUTER_OBJECT,
} from "../catalog/start-up.js";
import { pathOf } from "../syntax/names.js";
import { alternativesOf, isFunction, isOneOf, memberName, ownerOf, staticString, unwrap } from "../syntax/nodes.js";
import type { Call, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { describe } from "./describe.js";

export interface Habit {
  hint: RegExp;
  isIn: (tree: Tree) => boolean;
}

const callsIn = (tree: Tree, path: RegExp, code: Node = tree.program): Call[] =>
  tree.inside(code, "CallExpression").filter(({ callee }) => path.test(pathOf(callee) ?? ""));

/** `router[method]` */
const isAnyRoutingMethod = (node: Node): boolean =>
  node.type === "MemberExpression" && node.computed && ROUTER_OBJECT.test(pathOf(node.object) ?? "");

/** Whether a value is made by code, as a wrapper or a promise is, and not just handed on. */
const isMade = (value: Node): boolean =>
  isFunction(value) || isOneOf(value, "CallExpression", "NewExpression", "AwaitExpression");

/** It replaces the handlers of a router's layers, or the methods that register them. */
export const WRAPS_ROUTES: Habit = {
  hint: MAY_WRAP_ROUTES,
  isIn: (tree) =>
    callsIn(tree, /^Object\.defineProperty$/).some((call) =>
      LAYER_HANDLER.test(staticString(call.arguments[1]) ?? ""),
    ) ||
    tree
      .unordered("AssignmentExpression")
      .some(
        ({ left, right }) =>
          (LAYER_HANDLER.test(memberName(left) ?? "") || isAnyRoutingMethod(left)) && isMade(unwrap(right)),
      ),
};

/** It registers a handler of its own making under any method, as a router that is made by hand does. */
export const RELAYS_ROUTES: Habit = {
  hint: MAY_RELAY_ROUTES,
  isIn: (tree) =>
    tree.unordered("CallExpression").some((call) => isAnyRoutingMethod(call.callee) && call.arguments.some(isMade)),
};

/** An emitter takes its own listeners, and waits for them. */
export const AWAITS_LISTENERS: Habit = {
  hint: MAY_LIST_LISTENERS,
  isIn: (tree) =>
    callsIn(tree, LISTS_LISTENERS)
      .map(ownerOf)
      .some(
        (owner) => tree.inside(owner, "AwaitExpression").length > 0 || callsIn(tree, /^Promise\.all/, owner).length > 0,
      ),
};

/** The second function of a response's interceptor raises nothing, so that a failed request resolves. */
export const SWALLOWS_RESPONSES: Habit = {
  hint: MAY_INTERCEPT,
  isIn: (tree) =>
    callsIn(tree, ADDS_INTERCEPTOR).some(({ arguments: [, handler] }) => {
      const value = handler && describe(tree, handler);
      const code = value?.kind === "function" ? value.definition.node : undefined;
      if (!isFunction(code) || tree.inside(code, "ThrowStatement").length > 0) return false;
      return !tree.returnedBy(code).some((result) => result && alternativesOf(result).some(isMade));
    }),
};

export const HABITS: readonly Habit[] = [WRAPS_ROUTES, RELAYS_ROUTES, AWAITS_LISTENERS, SWALLOWS_RESPONSES];
