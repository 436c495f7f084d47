// The calls that reject a promise, in every spelling.
import { REJECTING_GLOBAL } from "../../catalog/error-words.js";
import { promiseRejectedBy } from "../../flow/raises.js";
import { describe } from "../../symbols/describe.js";
import { originOf } from "../../symbols/references.js";
import type { Ref } from "../../symbols/values.js";
import { memoized } from "../../syntax/memo.js";
import { isFunction, lastName, unwrap } from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** `Promise.withResolvers().reject` for a way that starts at a global. */
function globalPathOf(ref: Ref): string | undefined {
  if (ref.kind === "external") return ref.name;
  if (ref.kind === "either") return globalPathOf(ref.first);
  const inner = ref.kind === "member" ? globalPathOf(ref.object) : ref.kind === "call" && globalPathOf(ref.callee);
  if (!inner) return undefined;
  return ref.kind === "member" ? `${inner}.${ref.name}` : `${inner}()`;
}

/** The names under which a file can call a `reject`, which spares most calls the look-up. */
const rejectNamesIn = memoized((tree: Tree): ReadonlySet<string | undefined> => {
  const names = new Set<string | undefined>(["reject"]);
  for (const { callee, arguments: given } of tree.all("NewExpression")) {
    const executor = lastName(callee) === "Promise" ? given[0] && unwrap(given[0]) : undefined;
    if (isFunction(executor) && executor.params[1]) names.add(lastName(executor.params[1]) ?? "reject");
  }
  for (const { id, init } of tree.all("VariableDeclarator")) {
    if (id.type === "Identifier" && init && names.has(lastName(init))) names.add(id.name);
    for (const property of id.type === "ObjectPattern" ? id.properties : []) {
      if (property.type === "Property" && lastName(property.key) === "reject")
        names.add(lastName(property.value) ?? "reject");
    }
  }
  return names;
});

/** Whether a call is known to reject a promise with its argument. */
export function isRejection(tree: Tree, call: Call): boolean {
  const { callee } = call;
  if (!rejectNamesIn(tree).has(lastName(callee))) return false;
  if (promiseRejectedBy(tree, originOf(tree, callee))) return true;
  const path = globalPathOf(describe(tree, callee)) ?? "";
  return REJECTING_GLOBAL.test(path);
}
