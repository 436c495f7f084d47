// The links of a promise's chain.
import { methodName } from "./nodes.js";
import type { Invocation } from "./nodes.js";

export const isChainMethod = (name: string | undefined): boolean =>
  name === "then" || name === "catch" || name === "finally";

export const isChained = (call: Invocation): boolean => isChainMethod(methodName(call));

/** Whether a call is of one of the two methods that can take a handler for a rejection. */
export function mayAttachHandler(call: Invocation): boolean {
  const method = methodName(call);
  return method === "catch" || method === "then";
}
