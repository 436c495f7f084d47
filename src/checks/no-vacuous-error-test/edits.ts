// Makes a test wait for an assertion.
import { closest, invocationWith, isFunction, lastName, startOf } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import { insertion } from "../../edits/edit.js";
import type { Edit } from "../../edits/edit.js";

const before = (node: Node, text: string): Edit => insertion(startOf(node), text);

/** `test` is the test that the assertion belongs to. Only that function is made async, and not if it takes `done`. */
export function awaitEdits(promise: Node, test: FunctionNode | undefined): Edit[] | undefined {
  const fn = closest(promise, isFunction);
  if (!fn || promise.parent?.type !== "ExpressionStatement") return undefined;
  const taker = invocationWith(fn);
  if (taker && lastName(taker.callee) === "forEach") return undefined;
  if (fn.async) return [before(promise, "await ")];
  const takesDone = fn.params.some((parameter) => lastName(parameter) === "done");
  if (fn !== test || !taker || takesDone || fn.generator || fn.returnType) return undefined;
  return [before(fn, "async "), before(promise, "await ")];
}
