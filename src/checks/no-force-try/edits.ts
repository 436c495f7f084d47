// Writes the guard that a forced value is missing.
import type { Edit } from "../../edits/edit.js";
import { indentOf, newlineOf } from "../../edits/layout.js";
import { declarationOf, freeName, lineAfter } from "../../edits/statements.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { between } from "../../syntax/collections.js";
import { ancestry, endOf, isOneOf, ownerOf, startOf, statementsIn } from "../../syntax/nodes.js";
import type { Identifier, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Forced } from "./forcing.js";
import { readerOf } from "./forms.js";

const guardOf = (name: string, { label }: Forced): string =>
  `if (${name} == null) throw new Error(${JSON.stringify(`${label} gave nothing.`)});`;

/** Whether the child runs whenever its parent does, and once. */
function alwaysRuns(parent: Node, child: Node): boolean {
  switch (parent.type) {
    case "LogicalExpression":
      return child === parent.left;
    case "ConditionalExpression":
    case "IfStatement":
      return child === parent.test;
    case "AssignmentExpression":
      return parent.operator === "=" || child === parent.left;
    case "VariableDeclaration":
      return child === parent.declarations[0];
    case "VariableDeclarator":
      return child === parent.init;
    case "ForOfStatement":
      return child === parent.right;
    default:
      return (
        isOneOf(parent, "MemberExpression", "CallExpression", "NewExpression", "AwaitExpression", "SpreadElement") ||
        isOneOf(parent, "ArrayExpression", "ObjectExpression", "Property", "TemplateLiteral", "BinaryExpression") ||
        isOneOf(parent, "UnaryExpression", "TSAsExpression", "TSNonNullExpression", "ExportNamedDeclaration") ||
        isOneOf(parent, "ExpressionStatement", "ReturnStatement", "ThrowStatement")
      );
  }
}

/** The statement that starts by working out the value, so that this can be done on a line before it. */
function statementLedBy(tree: Tree, value: Node): Node | undefined {
  for (const [parent, child] of ancestry(value)) {
    if (statementsIn(parent)?.includes(child)) {
      const earlier = between(tree.actionsOf(ownerOf(value)), startOf(child), startOf(value));
      return earlier.some((action) => endOf(action) <= startOf(value)) ? undefined : child;
    }
    if (!alwaysRuns(parent, child)) return undefined;
  }
  return undefined;
}

/** The range of `(await value)` in `(await value).name`, whose brackets a name does not need. */
function rangeOf({ text }: Tree, value: Node): [number, number] {
  const [start, end] = [startOf(value), endOf(value)];
  const isBracketed = value.parent?.type === "MemberExpression" && text[start - 1] === "(" && text[end] === ")";
  return isBracketed ? [start - 1, end + 1] : [start, end];
}

/** Where the value is read from at once, the guard only puts a clear error in the place of a TypeError. */
function guardBefore(tree: Tree, value: Node, forced: Forced): Edit[] | undefined {
  const statement = readerOf(value) && statementLedBy(tree, value);
  const inner = value.type === "TSNonNullExpression" ? value.expression : value;
  if (!statement || !isOneOf(inner, "Identifier", "CallExpression", "AwaitExpression")) return undefined;
  const isNamed = inner.type === "Identifier";
  const name = isNamed ? inner.name : freeName(tree, value, forced.cause === "match" ? "match" : "found");
  const lines = [...(isNamed ? [] : [`const ${name} = ${tree.textOf(inner)};`]), guardOf(name, forced), ""];
  const guard = lines.join(newlineOf(tree) + indentOf(tree, statement));
  const [start, end] = rangeOf(tree, value);
  return [{ range: [startOf(statement), end], text: guard + tree.text.slice(startOf(statement), start) + name }];
}

/** `isNeeded`: the code is seen to depend on the value, so a throw does not stop what worked without it. */
export function guardEdits(tree: Tree, value: Node, forced: Forced, isNeeded: boolean): Edit[] | undefined {
  if (forced.cause === "result") return undefined;
  const declared = value.type === "TSNonNullExpression" ? declarationOf(value) : undefined;
  if (!declared) return guardBefore(tree, value, forced);

  if (!isNeeded || !isNarrowedByGuard(tree, declared.id)) return undefined;
  return [
    { range: [endOf(value) - 1, endOf(value)], text: "" },
    lineAfter(tree, declared.statement, guardOf(declared.id.name, forced)),
  ];
}

/** A guard narrows the type of a constant for the code after it and for arrows, but not for a function that is hoisted. */
function isNarrowedByGuard(tree: Tree, id: Identifier): boolean {
  const binding = bindingOf(tree, id);
  if (binding?.kind !== "const" || id.typeAnnotation) return false;
  const keepsNarrowing = (read: Node): boolean => {
    let owner = ownerOf(read);
    while (owner !== ownerOf(id) && owner.type === "ArrowFunctionExpression") owner = ownerOf(owner);
    return owner === ownerOf(id);
  };
  return referencesTo(tree, binding).reads.every(keepsNarrowing);
}
