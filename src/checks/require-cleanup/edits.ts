// Writes the `try`/`finally` or the `using` that closes a leak.
import { ASYNC_DISPOSABLE_TYPE, DISPOSABLE_TYPE } from "../../catalog/acquisitions.js";
import type { Edit } from "../../edits/edit.js";
import { indentOf, indentUnitOf, newlineOf } from "../../edits/layout.js";
import type { Analysis } from "../../failure/analysis.js";
import { referencesTo } from "../../symbols/references.js";
import { scopeOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { between, bySource, firstFrom } from "../../syntax/collections.js";
import { commentsAfter, commentsBefore } from "../../syntax/comments.js";
import { isTypeScript } from "../../syntax/dialects.js";
import { memoized, memoizedIn } from "../../syntax/memo.js";
import {
  contains,
  endOf,
  isFunction,
  isOneOf,
  methodName,
  ownerOf,
  startOf,
  statementOf,
  statementsIn,
} from "../../syntax/nodes.js";
import type { Node, Span } from "../../syntax/nodes.js";
import { isUsing } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import type { Leak } from "./leaks.js";

const spanOf = (tree: Tree, first: Node, last: Node): Span => ({
  start: startOf(commentsBefore(tree, first)[0] ?? first),
  end: endOf(commentsAfter(tree, last)[0] ?? last),
});

const bindingsIn = memoizedIn((tree: Tree, block: Node): Binding[] =>
  [...(scopeOf(tree, block)?.value.values() ?? [])].sort((a, b) => bySource(a.id, b.id)),
);

/** The uses of the names that a part of a block declares. */
function usesOfDeclared(tree: Tree, block: Node, part: Span): Node[] {
  const bindings = bindingsIn(tree, block);
  const indexAt = (offset: number): number => firstFrom(bindings, offset, ({ id }) => startOf(id));
  return bindings.slice(indexAt(startOf(part)), indexAt(endOf(part))).flatMap((binding) => {
    const { reads, writes } = referencesTo(tree, binding);
    return [...reads, ...writes];
  });
}

const declaresForOthers = (tree: Tree, block: Node, part: Span): boolean =>
  usesOfDeclared(tree, block, part).some((use) => !contains(part, use));

/** Wraps the work between the last set-up and the releases, which must stand together in the same block. */
export function finallyEdit(tree: Tree, leaks: readonly Leak[]): Edit | undefined {
  const { setUp, cause } = leaks.at(-1) as Leak;
  const first = statementOf(setUp.node);
  const block = first?.parent;
  const siblings = block && statementsIn(block);
  if (!first || !block || !siblings || block.type === "SwitchCase") return undefined;
  const from = firstFrom(siblings, endOf(first), startOf);
  const indices = leaks.map(({ release }) => firstFrom(siblings, startOf(release) + 1, startOf) - 1);
  const to = Math.min(...indices);
  const cleanups = siblings.slice(to, Math.max(...indices) + 1);
  const onlyReleases = (statement: Node): boolean =>
    isOneOf(statement, "ExpressionStatement", "IfStatement") &&
    leaks.some(({ release }) => contains(statement, release)) &&
    [
      ...tree.inside(statement, "ExpressionStatement"),
      ...tree.inside(statement, "ReturnStatement"),
      ...tree.inside(statement, "ThrowStatement"),
    ].length === 1;
  const isPlain = leaks.every((leak) => leak.releases.length === 1 && contains(block, leak.release));
  if (!isPlain || to <= from || endOf(cause.node) > startOf(cleanups[0] as Node) || !cleanups.every(onlyReleases))
    return undefined;

  const work = spanOf(tree, siblings[from] as Node, siblings[to - 1] as Node);
  const cleanupSpan = spanOf(tree, cleanups[0] as Node, cleanups.at(-1) as Node);
  // A closing `return` moves into the `try`, with the variables that it needs. Its value is computed before the release then.
  const tail = siblings[to + cleanups.length];
  const takesTail =
    declaresForOthers(tree, block, work) &&
    tail?.type === "ReturnStatement" &&
    tree.inside(tail, "CallExpression").length === 0;
  const tailSpan = takesTail ? spanOf(tree, tail, tail) : undefined;
  const whole: Span = { start: startOf(work), end: endOf(tailSpan ?? cleanupSpan) };
  const cleanupNeedsWork = usesOfDeclared(tree, block, work).some((use) => contains(cleanupSpan, use));
  if (cleanupNeedsWork || declaresForOthers(tree, block, whole)) return undefined;

  const line = newlineOf(tree) + indentOf(tree, first);
  const unit = indentUnitOf(tree);
  const hasMultilineText = between(tree.all("TemplateElement"), startOf(whole), endOf(whole)).some(({ value }) =>
    value.raw.includes("\n"),
  );
  const nested = (span: Span): string =>
    line + unit + (hasMultilineText ? tree.textOf(span) : tree.textOf(span).replaceAll(/\n(?=[^\r\n])/g, `\n${unit}`));
  const text = `try {${nested(work)}${tailSpan ? nested(tailSpan) : ""}${line}} finally {${nested(cleanupSpan)}${line}}`;
  return { range: [startOf(whole), endOf(whole)], text };
}

/** The keyword that would release a variable's value at the end of its block, if that is known to be disposable. */
function usingKeywordFor(
  analysis: Analysis,
  variable: Node,
  release: Node | undefined,
): "using" | "await using" | undefined {
  const { resolver } = analysis;
  const value = resolver.present(analysis.valueOf(variable));
  const definition = resolver.definition(value);
  const lineage = definition.kind === "instance" ? resolver.lineage(definition.of) : [value];
  const has = (method: string, type: RegExp): boolean =>
    (release?.type === "CallExpression" && methodName(release) === method) ||
    resolver.memberOf(definition, method).kind === "function" ||
    lineage.some((ancestor) => ancestor.kind === "external" && type.test(ancestor.name));
  if (has("[Symbol.asyncDispose]", ASYNC_DISPOSABLE_TYPE)) return "await using";
  return has("[Symbol.dispose]", DISPOSABLE_TYPE) ? "using" : undefined;
}

const hasUsing = memoized((tree: Tree) => tree.unordered("VariableDeclaration").some(isUsing));

/** Declares the handle with `using`, and takes out the release if there is one. */
export function usingEdits(
  analysis: Analysis,
  handle: Binding | undefined,
  releases: readonly Node[],
): Edit[] | undefined {
  const declaration = handle?.id.parent.parent;
  if (
    !handle ||
    declaration?.type !== "VariableDeclaration" ||
    declaration.kind !== "const" ||
    declaration.declarations.length > 1
  )
    return undefined;
  // TypeScript compiles `using` away. In JavaScript, only a file that has one shows that its runtime knows it.
  const { tree } = analysis;
  if (!isTypeScript(tree) && !hasUsing(tree)) return undefined;
  const [release, another] = releases;
  const keyword = usingKeywordFor(analysis, handle.id, release);
  const owner = ownerOf(declaration);
  if (
    !keyword ||
    another ||
    declaration.parent.type !== "BlockStatement" ||
    (keyword === "await using" && !(isFunction(owner) && owner.async))
  )
    return undefined;
  const edits: Edit[] = [{ range: [startOf(declaration), startOf(declaration) + "const".length], text: keyword }];
  if (!release) return edits;
  const { kind, parent: statement } = settledUseOf(release);
  if (kind !== "dropped" || statement.parent !== declaration.parent) return undefined;
  const blankBefore =
    /\s*$/.exec(analysis.tree.text.slice(Math.max(0, startOf(statement) - 200), startOf(statement)))?.[0].length ?? 0;
  return [...edits, { range: [startOf(statement) - blankBefore, endOf(statement)], text: "" }];
}
