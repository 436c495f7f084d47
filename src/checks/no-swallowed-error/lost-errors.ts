// Errors that are lost without a handler.
import { FALLIBLE_WORK, RUNS_CALLBACK_AT_ONCE } from "../../catalog/callbacks.js";
import { ownIn } from "../../evidence/fate/statements.js";
import type { Analysis } from "../../failure/analysis.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf, namesIn } from "../../symbols/scopes.js";
import { commentsIn, reasonsAmong } from "../../syntax/comments.js";
import { jumpTarget } from "../../syntax/completion.js";
import { wordsOf } from "../../syntax/names.js";
import { contains, lastName, statementsIn, unwrap } from "../../syntax/nodes.js";
import type { Call, FunctionNode, Identifier, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";

const ERROR_NAME = /^(?:err|error|er|failure|problem)\d*$|^[a-z]\w*Err(?:or)?$/;
const NODE_CALLBACK = /^(?:fs|graceful-fs|fs-extra|dns|zlib|crypto):(?!watch)\w+$|^child_process:exec(?:File)?$/;
const TAKES_OTHER_CALLBACK = /^(?:on|once|use|catch|then|add\w*Listener)$|Error|^use[A-Z]/;

/** Whether a function is the last argument of a call, and takes an error and a value or two. Four make an Express handler. */
export function mayBeNodeCallback(fn: FunctionNode): boolean {
  return (
    (fn.params.length === 2 || fn.params.length === 3) &&
    fn.parent.type === "CallExpression" &&
    fn.parent.arguments.at(-1) === fn
  );
}

/** The error of a Node callback that uses its value and never looks at that error. A leading `_` says that this is on purpose. */
export function ignoredCallbackError(analysis: Analysis, fn: FunctionNode): Identifier | undefined {
  const { tree } = analysis;
  const [error, ...values] = fn.params;
  const call = fn.parent as Call;
  const callee = lastName(call.callee) ?? "";
  if (
    error?.type !== "Identifier" ||
    error.name.startsWith("_") ||
    RUNS_CALLBACK_AT_ONCE.has(callee) ||
    TAKES_OTHER_CALLBACK.test(callee)
  )
    return undefined;
  const readsOf = (id: Identifier): Identifier[] => {
    const binding = bindingOf(tree, id);
    return binding ? referencesTo(tree, binding).reads : [];
  };
  if (readsOf(error).length > 0) return undefined;
  // Many functions keep the error's place for form's sake, so an unknown one must be named for work that can fail.
  const isNamedSo = ERROR_NAME.test(error.name) && wordsOf(callee).some((word) => FALLIBLE_WORK.has(word));
  if (!isNamedSo && !NODE_CALLBACK.test(analysis.externalCalleeOf(call) ?? "")) return undefined;
  // A callback that tests its value has seen that the call failed.
  const isTest = (read: Node): boolean => {
    const { kind, parent } = useOf(read);
    return (
      kind === "tested" ||
      kind === "defaulted" ||
      ("optional" in parent && !!parent.optional) ||
      (kind === "passed" && useOf(parent).kind === "tested")
    );
  };
  const valueReads = values.flatMap(namesIn).flatMap(readsOf);
  const isExplained = reasonsAmong(tree, commentsIn(tree, fn)).some((text) =>
    /\b(?:err|errors?|fail\w*|ignor\w+)\b/i.test(text),
  );
  return valueReads.length > 0 && !valueReads.some(isTest) && !isExplained ? error : undefined;
}

/** Whether the statement before a jump throws the error that a handler of the `try` has put by. */
function followsRethrow(tree: Tree, attempt: Node, jump: Node): boolean {
  const siblings = (jump.parent && statementsIn(jump.parent)) ?? [];
  const previous = siblings[siblings.indexOf(jump) - 1];
  return (previous ? tree.inside(previous, "ThrowStatement") : []).some(({ argument }) => {
    const saved = bindingOf(tree, argument);
    return (
      !!saved &&
      tree
        .inside(attempt, "AssignmentExpression")
        .some(({ left, right }) => bindingOf(tree, left) === saved && bindingOf(tree, unwrap(right))?.kind === "catch")
    );
  });
}

/** The jumps out of a `finally` block, each of which discards an error that is on its way. */
export function jumpsOutOfFinally(tree: Tree, attempt: NodeOf<"TryStatement">): Node[] {
  const { finalizer } = attempt;
  if (!finalizer) return [];
  const jumps = [...ownIn(tree, finalizer, "BreakStatement"), ...ownIn(tree, finalizer, "ContinueStatement")];
  return [
    ...ownIn(tree, finalizer, "ReturnStatement"),
    ...jumps.filter((jump) => !contains(finalizer, jumpTarget(jump) ?? finalizer)),
  ].filter((jump) => !followsRethrow(tree, attempt, jump));
}
