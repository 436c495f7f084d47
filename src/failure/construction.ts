// What a constructor does with its arguments.
import { bindingOf } from "../symbols/scopes.js";
import type { FunctionSite } from "../symbols/values.js";
import { isFunction, unwrap } from "../syntax/nodes.js";

export interface Construction {
  /** For each argument of `super()`, the position of the parameter that is handed on as it is, or -1. */
  forwarded: number[];
}

export function readConstruction({ tree, node }: FunctionSite): Construction | undefined {
  if (!isFunction(node) || node.parent.type !== "MethodDefinition" || node.parent.kind !== "constructor")
    return undefined;
  const superCall = tree.own(node, "CallExpression").find(({ callee }) => callee.type === "Super");
  const positionOf = (id: unknown): number => node.params.findIndex((parameter) => parameter === id);
  return { forwarded: superCall?.arguments.map((argument) => positionOf(bindingOf(tree, unwrap(argument))?.id)) ?? [] };
}
