// Whether a call of a library is one that the catalog knows to give its failure as a value.
import type { Carrier, CarryingCall } from "../../catalog/carriers/carrier.js";
import { carryingCallOf } from "../../catalog/carriers/index.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { originOf } from "../../symbols/references.js";
import { isFunction, isLiteral, propertyOf, receiverOf } from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** The option is given to the call, or else to the one that made its client. */
function hasOption(tree: Tree, call: Call, { name, values }: NonNullable<CarryingCall["option"]>): boolean {
  const client = originOf(tree, receiverOf(call) ?? call.callee);
  const option = [...(client.type === "CallExpression" ? client.arguments : []), ...call.arguments]
    .map((argument) => originOf(tree, argument))
    .flatMap((options) => (options.type === "ObjectExpression" && propertyOf(options, name)) || [])
    .at(-1);
  const given = option && originOf(tree, option.value);
  if (isFunction(given)) return tree.returnedBy(given).every((answer) => isLiteral(answer, true));
  return values.some((value) => isLiteral(given, value));
}

function isOlderThan(tree: Tree, packageName: string, since: number): boolean {
  const range = manifestsOf(tree.path)
    .find(({ dependencies }) => dependencies.has(packageName))
    ?.dependencies.get(packageName);
  return Number(/\d+/.exec(range ?? "")?.[0]) < since;
}

/** `call` is given where it stands in the linted file, so that its options can be read. */
export function libraryCarrierOf(tree: Tree, name: string, call: Call | undefined): Carrier | undefined {
  const known = carryingCallOf(name);
  if (known?.option && !(call && hasOption(tree, call, known.option))) return undefined;
  return known?.since && isOlderThan(tree, name.slice(0, name.indexOf(":")), known.since) ? undefined : known;
}
