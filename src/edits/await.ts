// Writes the `await` that makes a function wait for a promise.
import type { Analysis } from "../failure/analysis.js";
import { promiseCertainty } from "../failure/promise-values.js";
import { completes } from "../syntax/completion.js";
import { endOf, isFunction, isOneOf, ownerOf, startOf, withWrappers } from "../syntax/nodes.js";
import type { FunctionNode, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import type { Edit } from "./edit.js";

function insert({ text }: Tree, at: number, word: string): Edit {
  return { range: [at, at], text: /[\w$]/.test(text[at - 1] ?? "") && word !== ")" ? ` ${word}` : word };
}

function awaitEdits(tree: Tree, promise: Node): Edit[] {
  let operand = withWrappers(promise);
  // On the left of `??` or `||`, it is the promise that is tested, and not its value.
  while (operand.parent?.type === "LogicalExpression" && operand.parent.left === operand) operand = operand.parent;
  const bindsLoosely = isOneOf(operand, "TSAsExpression", "TSSatisfiesExpression", "LogicalExpression");
  if (!bindsLoosely) return [insert(tree, startOf(operand), "await ")];
  return [insert(tree, startOf(operand), "await ("), insert(tree, endOf(operand), ")")];
}

/** Where `async` goes, if the function gives a promise on every path, so that its callers see no change. */
function asyncPosition(analysis: Analysis, fn: FunctionNode): number | undefined {
  const { tree } = analysis;
  const isAlwaysPromise =
    fn.returnType?.typeAnnotation.type === "TSTypeReference"
      ? /^Promise</.test(tree.textOf(fn.returnType.typeAnnotation))
      : !fn.returnType &&
        !completes(tree, fn.body) &&
        tree.returnedBy(fn).every((value) => value && promiseCertainty(analysis, value) === "always");
  if (!isAlwaysPromise || fn.generator) return undefined;
  const { parent } = fn;
  const isMethod =
    parent.type === "MethodDefinition" || (parent.type === "Property" && (parent.method || parent.kind !== "init"));
  if (!isMethod) return startOf(fn);
  return (parent.kind === "method" || parent.kind === "init") && !parent.computed ? startOf(parent.key) : undefined;
}

/** TypeScript allows it only with some settings of `module` and `target`, so there the file must show that it has them. */
function allowsTopLevelAwait(tree: Tree): boolean {
  if (tree.own(tree.program, "AwaitExpression").length > 0 || tree.path.endsWith(".mjs")) return true;
  return /\.jsx?$/.test(tree.path) && tree.unordered("ImportDeclaration").length > 0;
}

/** The edits that await a promise, and whether they have to make its function async. None where `await` cannot stand. */
export function awaitFix(analysis: Analysis, promise: Node): { edits: Edit[]; addsAsync: boolean } | undefined {
  const { tree } = analysis;
  const owner = ownerOf(promise);
  const edits = awaitEdits(tree, promise);
  if (isFunction(owner) ? owner.async : owner.type === "Program" && allowsTopLevelAwait(tree))
    return { edits, addsAsync: false };
  const position = isFunction(owner) ? asyncPosition(analysis, owner) : undefined;
  return position === undefined ? undefined : { edits: [insert(tree, position, "async "), ...edits], addsAsync: true };
}
