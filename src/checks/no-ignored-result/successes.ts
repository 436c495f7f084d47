// Functions that have the type of a Result, and only ever build its success.
import { SUCCESS_FLAG } from "../../catalog/results.js";
import type { Analysis } from "../../failure/analysis.js";
import { valuesOf } from "../../failure/answers.js";
import { MAX_FORWARDS } from "../../failure/results/callees.js";
import { describeCallee } from "../../symbols/describe.js";
import type { FunctionSite, Ref, Value } from "../../symbols/values.js";
import { isFunction, isLiteral, keyName, unwrapAwait } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";

/** A spread after the flag can overwrite it. */
function isSuccess(value: Node | undefined): boolean {
  if (value?.type !== "ObjectExpression") return false;
  const flag = value.properties.findLast((part) => part.type !== "Property" || SUCCESS_FLAG.test(keyName(part) ?? ""));
  return flag?.type === "Property" && isLiteral(flag.value, true);
}

/** The callees whose value a function returns, if all else that it returns is a success. */
function readBuilders({ tree, node }: FunctionSite): Ref[] | undefined {
  const values = isFunction(node)
    ? tree
        .returnedBy(node)
        .flatMap(valuesOf)
        .map((value) => value && unwrapAwait(value))
    : [];
  const calls = values.filter((value) => value?.type === "CallExpression");
  const isPlain = values.length > 0 && values.every((value) => value?.type === "CallExpression" || isSuccess(value));
  return isPlain ? calls.map((call) => describeCallee(tree, call)) : undefined;
}

export function onlySucceeds({ resolver }: Analysis, callee: Value): boolean {
  const reached = new Set([resolver.definition(callee)]);
  for (const fn of reached) {
    const builders = fn.kind === "function" && reached.size <= MAX_FORWARDS ? fn.read(readBuilders) : undefined;
    if (!builders) return false;
    for (const builder of builders) reached.add(resolver.definition(resolver.present(builder)));
  }
  return true;
}
