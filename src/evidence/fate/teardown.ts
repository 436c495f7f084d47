// Work that only takes something down, so that its failure leaves nothing to do.
import { isTeardownName, REMOVES_RECORD } from "../../catalog/teardown.js";
import type { Handler } from "../../flow/handlers.js";
import { pathOf } from "../../syntax/names.js";
import { lastName } from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { mainCallsOf } from "./statements.js";

export const tearsDown = (call: Call): boolean =>
  isTeardownName(lastName(call.callee) ?? "") &&
  !(call.arguments.length > 0 && REMOVES_RECORD.test(pathOf(call.callee) ?? `.${lastName(call.callee)}`));

export function guardsTeardown(tree: Tree, handler: Handler): boolean {
  const calls = mainCallsOf(tree, handler);
  return calls.length > 0 && calls.every(tearsDown);
}
