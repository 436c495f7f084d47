// Functions whose value can only refuse their input, since the failures of their work are thrown.
import { SUCCESS_FLAG, SUCCESS_NAME } from "../../catalog/results.js";
import type { Analysis } from "../../failure/analysis.js";
import type { FunctionSite } from "../../symbols/values.js";
import { endOf, isFunction, isLiteral, keyName, lastName, startOf, unwrap } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";

function isSuccess(returned: Node): boolean {
  const value = unwrap(returned);
  if (value.type === "CallExpression") return SUCCESS_NAME.test(lastName(value.callee) ?? "");
  return (
    value.type === "ObjectExpression" &&
    value.properties.some(
      (field) => field.type === "Property" && SUCCESS_FLAG.test(keyName(field) ?? "") && isLiteral(field.value, true),
    )
  );
}

/** From its first `await` on, or else throughout, it returns nothing but success. */
function succeedsOnceAtWork({ tree, node }: FunctionSite): boolean {
  if (!isFunction(node) || tree.inside(node, "CatchClause").length > 0) return false;
  const [work] = tree.own(node, "AwaitExpression");
  const later = tree.returnedBy(node).filter((value): value is Node => !!value && endOf(value) > startOf(work ?? node));
  return later.length > 0 && later.every(isSuccess);
}

export function onlyChecksInput(analysis: Analysis, call: Call): boolean {
  const callee = analysis.calleeOf(call);
  return callee.kind === "function" && callee.hasBody && callee.read(succeedsOnceAtWork);
}
