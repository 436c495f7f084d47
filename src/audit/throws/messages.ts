// The message of an error, as far as the code writes it out. `${…}` stands for a part that varies.
import { ancestryOf, argumentsOf as slotsOf } from "../../failure/errors/classes.js";
import { describe } from "../../symbols/describe.js";
import type { Resolver } from "../../symbols/resolver.js";
import { bindingOf } from "../../symbols/scopes.js";
import { labelOf } from "../../syntax/names.js";
import { isFunction, memberName, propertyOf, staticString } from "../../syntax/nodes.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import { argumentsOf, settled } from "./expressions.js";
import type { Activation, Expression } from "./expressions.js";

const MAX_PARTS = 30;
const MAX_QUOTED = 50;

function placeholderFor({ tree, node }: Expression): string {
  const code = tree.textOf(node);
  return `\${${code.length <= MAX_QUOTED && !code.includes("\n") ? code : labelOf(node)}}`;
}

/** A field's first value is not what it holds for good, so only a member that is named like a constant counts. */
function constantOf(resolver: Resolver, { tree, node }: Expression): string | undefined {
  const isConstant = node.type === "Identifier" || /^[A-Z]/.test(memberName(node) ?? "");
  const value = isConstant ? resolver.resolve(describe(tree, node)) : undefined;
  return value?.kind === "primitive" && typeof value.literal === "string" ? value.literal : undefined;
}

/** Whether a message says more than the name of a variable. */
export const hasWords = (message: string | undefined): boolean => !!message && !/^\$\{[^}]*\}$/.test(message);

/** The text that an expression gives, if some of it is written out. */
function textOf(resolver: Resolver, written: Expression, depth = 0): string | undefined {
  const expression = settled(written);
  const { node } = expression;
  const inner = (part: Node): string | undefined => textOf(resolver, { ...expression, node: part }, depth + 1);
  const shown = (part: Node | undefined, text = part && inner(part)): string =>
    text ?? (part ? placeholderFor({ ...expression, node: part }) : "");
  if (depth > MAX_PARTS) return undefined;
  if (node.type === "TemplateLiteral")
    return node.quasis.map(({ value }, index) => (value.cooked ?? "") + shown(node.expressions[index])).join("");
  // In `message || "Not found"`, the text is what is said by default.
  if (
    node.type === "LogicalExpression" &&
    node.operator !== "&&" &&
    bindingOf(expression.tree, node.left)?.kind === "parameter"
  )
    return inner(node.left) ?? inner(node.right);
  if (node.type !== "BinaryExpression" || node.operator !== "+")
    return staticString(node) ?? constantOf(resolver, expression);
  const [left, right] = [inner(node.left), inner(node.right)];
  if (left === undefined)
    return right === undefined ? undefined : placeholderFor({ ...expression, node: node.left }) + right;
  return left + shown(node.right, right);
}

/** Where no signature tells: a `message` option, or the first text, with a sentence before a code. */
export function messageAmong(resolver: Resolver, given: readonly Expression[] = []): string | undefined {
  const texts = given.flatMap((argument) => {
    const node =
      argument.node.type === "ObjectExpression" ? propertyOf(argument.node, "message")?.value : argument.node;
    return (node && textOf(resolver, { ...argument, node })) ?? [];
  });
  return texts.find((text) => text.includes(" ")) ?? texts[0];
}

/** The arguments that a constructor gives to `super`. */
function handedUp(within: Activation): Expression[] | undefined {
  const { tree, node } = within.fn.definition;
  const call = isFunction(node) && tree.own(node, "CallExpression").find(({ callee }) => callee.type === "Super");
  return call ? argumentsOf({ tree, node: call, within }, call) : undefined;
}

export function messageOfNew(resolver: Resolver, at: Expression, made: Invocation): string | undefined {
  const ancestry = ancestryOf(resolver, describe(at.tree, made.callee));
  const written = argumentsOf(at, made);
  let given = written;
  for (const { construct } of ancestry.classes)
    if (construct?.hasBody) given = handedUp({ fn: construct, given, outer: undefined });
  const message = given?.[slotsOf(ancestry)?.message ?? -1];
  const text = message ? textOf(resolver, message) : messageAmong(resolver, given);
  // A constructor's own variable says nothing to one who reads the `throw`.
  const variable = message && made.arguments.find((node) => settled({ ...at, node }).node === message.node);
  return text ?? (variable ? placeholderFor({ ...at, node: variable }) : messageAmong(resolver, written));
}
