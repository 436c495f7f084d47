// The edits that give a failure somewhere to go.
import { builtinNamed } from "../../catalog/builtins.js";
import { ENDLESS_WORK } from "../../catalog/promises.js";
import { awaitFix } from "../../edits/await.js";
import { insertion } from "../../edits/edit.js";
import type { Analysis } from "../../failure/analysis.js";
import { isCataloguedPromise, startOfChain } from "../../failure/promise-values.js";
import { functionAt } from "../../flow/handlers.js";
import { bindingOf } from "../../symbols/scopes.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf, wordsOf } from "../../syntax/names.js";
import { endOf, lastName, ownerOf } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Remedy } from "./fault.js";

/** No `lib` but the DOM's declares `console`, so only a file that uses it is sure to have it. */
const usesConsole = memoized((tree: Tree) =>
  tree.unordered("MemberExpression").some(({ object }) => pathOf(object) === "console" && !bindingOf(tree, object)),
);

function mayNeverEnd(tree: Tree, promise: Node): boolean {
  const start = startOfChain(promise);
  if (start.type !== "CallExpression") return false;
  const code = functionAt(tree, start.callee);
  return (
    wordsOf(lastName(start.callee) ?? "").some((word) => ENDLESS_WORK.has(word)) ||
    (!!code && (code === ownerOf(promise) || tree.inside(code, "WhileStatement").length > 0))
  );
}

/** `await`, where the function is async already and the work comes to an end. */
export function byAwaiting(analysis: Analysis, promise: Node): Remedy[] {
  const fix = mayNeverEnd(analysis.tree, promise) ? undefined : awaitFix(analysis, promise);
  return fix && !fix.addsAsync ? [{ id: "addAwait", edits: fix.edits }] : [];
}

/** A handler that logs, where the promise is a native one and so has a `catch`. */
export function byLogging(analysis: Analysis, promise: Node): Remedy[] {
  const start = startOfChain(promise);
  if (start.type !== "CallExpression" || !usesConsole(analysis.tree)) return [];
  const callee = analysis.calleeOf(start);
  const isNative =
    callee.kind === "function"
      ? callee.async
      : isCataloguedPromise(analysis, start) || (callee.kind === "external" && !!builtinNamed(callee.name)?.async);
  return isNative ? [{ id: "addHandler", edits: [insertion(endOf(promise), ".catch(console.error)")] }] : [];
}
