// Rewrites an `if` as a guard, followed by the work that was nested in it.
import type { Edit } from "../../edits/edit.js";
import { indentOf, newlineOf } from "../../edits/layout.js";
import { scopeOf } from "../../symbols/scopes.js";
import { between, bySource, groupBy } from "../../syntax/collections.js";
import { commentsIn } from "../../syntax/comments.js";
import { memoized } from "../../syntax/memo.js";
import { contains, endOf, isFunction, isOneOf, startOf, statementsIn } from "../../syntax/nodes.js";
import type { Node, Span } from "../../syntax/nodes.js";
import { isEquality, saysUnequal } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";
import type { NestedWork } from "./nested-work.js";

const bindsTightly = (node: Node): boolean =>
  isOneOf(
    node,
    "Identifier",
    "Literal",
    "ThisExpression",
    "MemberExpression",
    "CallExpression",
    "ChainExpression",
    "NewExpression",
    "UnaryExpression",
    "TSNonNullExpression",
  );

function negationOf(tree: Tree, test: Node): string {
  const text = tree.textOf(test);
  if (commentsIn(tree, test).length > 0) return `!(${text})`;
  if (test.type === "UnaryExpression" && test.operator === "!") return tree.textOf(test.argument);
  // `<` has no opposite, as both it and `>=` are false for NaN.
  if (test.type === "BinaryExpression" && isEquality(test.operator)) {
    const at = tree.text.indexOf(test.operator, endOf(test.left)) - startOf(test);
    return text.slice(0, at) + (saysUnequal(test.operator) ? "=" : "!") + text.slice(at + 1);
  }
  return bindsTightly(test) ? `!${text}` : `!(${text})`;
}

function isProperty(id: Node): boolean {
  const { parent } = id;
  if (parent?.type === "Property") return parent.key === id && !parent.computed && !parent.shorthand;
  return parent?.type === "MemberExpression" && parent.property === id && !parent.computed;
}

/** Every name of a value or a type, whether it is declared or used there. */
const mentionsIn = memoized((tree: Tree) =>
  groupBy([...tree.all("Identifier"), ...tree.all("JSXIdentifier")].sort(bySource), (id) =>
    isProperty(id) ? undefined : id.name,
  ),
);

/** Whether the block's declarations mean the same, and last as long, in the block around it. */
function canShareScope(tree: Tree, { statement, work }: NestedWork): boolean {
  const scope = scopeOf(tree, work);
  if (!scope) return true;
  const outer = statement.parent;
  const bindings = [...scope.value.values(), ...scope.type.values()];
  // A script's top level is shared with other scripts, and a `case` with the other cases.
  if (outer.type !== "BlockStatement" || bindings.some(({ kind }) => kind === "using" || kind === "function"))
    return false;
  const region = isFunction(outer.parent) || outer.parent.type === "CatchClause" ? outer.parent : outer;
  return bindings.every(({ name }) =>
    between(mentionsIn(tree).get(name) ?? [], startOf(region), endOf(region)).every((id) => contains(work, id)),
  );
}

/** The inside of a block, one level further left. Lines that begin inside a string or JSX text stay as they are. */
function unnested(tree: Tree, { statement, work }: NestedWork): string {
  const [first] = work.body;
  const [outer, inner] = [indentOf(tree, statement), indentOf(tree, first ?? work)];
  const texts: Span[] = [...tree.inside(work, "TemplateLiteral"), ...tree.inside(work, "Literal")].filter((text) =>
    tree.textOf(text).includes("\n"),
  );
  const start = startOf(work) + 1;
  return tree.text
    .slice(start, endOf(work) - 1)
    .replace(/\n([ \t]*)/g, (whole, indent: string, offset: number) => {
      const isInText = texts.some((text) => startOf(text) <= start + offset && start + offset < endOf(text));
      return isInText || !indent.startsWith(inner) ? whole : `\n${outer}${indent.slice(inner.length)}`;
    })
    .trim();
}

/** Without a semicolon before it, such a start would continue the line above. */
const CONTINUES_LINE = /^[([`+\-/<*]/;

export function earlyExitEdit(tree: Tree, nested: NestedWork): Edit | undefined {
  const { statement, work, failure } = nested;
  const siblings = statementsIn(statement.parent);
  if (!siblings) return undefined;
  const line = newlineOf(tree) + indentOf(tree, statement);
  const stray = commentsIn(tree, statement).filter(
    (comment) => ![statement.test, work, failure].some((part) => contains(part, comment)),
  );
  const test = failure === statement.consequent ? tree.textOf(statement.test) : negationOf(tree, statement.test);
  const isUnnested = canShareScope(tree, nested);
  const body = isUnnested ? unnested(tree, nested) : tree.textOf(work);
  const isOpenBefore = (before: Node | undefined, after: Node | undefined): boolean =>
    !!before && !!after && !tree.textOf(before).endsWith(";") && CONTINUES_LINE.test(tree.textOf(after));
  const next = siblings[siblings.indexOf(statement) + 1];
  const runsTogether =
    (failure.type !== "BlockStatement" && isOpenBefore(failure, work.body[0])) || isOpenBefore(work.body.at(-1), next);
  if (isUnnested && runsTogether) return undefined;
  // Code after the closing brace must not end up in a line comment, or in a statement with no semicolon.
  const isLastOnLine = /^[ \t]*(?:\/\/|\r?\n|$)/.test(tree.text.slice(endOf(statement), endOf(statement) + 200));
  const lines = [...stray.map((comment) => tree.textOf(comment)), `if (${test}) ${tree.textOf(failure)}`, body];
  return { range: [startOf(statement), endOf(statement)], text: lines.join(line) + (isLastOnLine ? "" : line) };
}
