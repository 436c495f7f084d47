// Where a source stands among the `await`s of the function that leads to it.
import type { Source } from "../../evidence/source.js";
import type { FunctionSite, FunctionValue } from "../../symbols/values.js";
import { isFunction } from "../../syntax/nodes.js";

export function readLineOfFirstWait({ tree, node }: FunctionSite): number | undefined {
  const [wait] = isFunction(node) ? tree.own(node, "AwaitExpression") : [];
  return wait && tree.lineOf(wait);
}

/** Whether the callee of a source's step has waited for something by the time that it gets to the source. */
export function followsWait(callee: FunctionValue, { trace }: Source): boolean {
  const place = trace.at(-2);
  return place?.file === callee.file && place.line > (callee.read(readLineOfFirstWait) ?? Infinity);
}
