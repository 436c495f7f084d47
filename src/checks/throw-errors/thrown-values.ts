// Tells the values that are known to be no Error.
import {
  ERROR_GUARD,
  FAILURE_CLASS_NAME,
  PLAIN_BUILTINS,
  REDIRECTION,
  ROUTER_EXIT,
  TEXT_OF_ERROR,
  TEXT_OF_RESPONSE,
} from "../../catalog/error-words.js";
import type { Analysis } from "../../failure/analysis.js";
import { isCaughtValue } from "../../failure/errors/catchers.js";
import { ancestryOf, extendsError, mayHaveMember } from "../../failure/errors/classes.js";
import { journeyOf } from "../../failure/errors/made.js";
import { conditionsAt } from "../../flow/conditions.js";
import { describe } from "../../symbols/describe.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isAbsent } from "../../symbols/values.js";
import type { Value } from "../../symbols/values.js";
import { memoizedIn } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import {
  invocationWith,
  isFunction,
  lastName,
  memberName,
  methodName,
  propertyOf,
  unwrap,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { storesAsItIs } from "../../syntax/operators.js";
import type { Tree } from "../../syntax/tree.js";

export interface NonError {
  node: Node;
  kind: "string" | "class" | "function" | "instance" | "absent" | "other";
  /** What it is, for a message: "a string", or the name of a class. */
  what: string;
  /** It may have a `message`, and so pass for an Error. */
  hasMessage?: boolean;
  /** It was designed as it is: it brings a `stack` of its own, or its class makes no claim to be an error. */
  isDesigned?: boolean;
}

type Kind = Omit<NonError, "node">;

const STRING: Kind = { kind: "string", what: "a string" };
const other = (what: string): Kind => ({ kind: "other", what });

/** The expressions whose value can be the one that is raised. The left of `&&` is only a condition. */
function outcomesOf(expression: Node): Node[] {
  const found: Node[] = [];
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = unwrapAwait(next);
    if (node.type === "ConditionalExpression") pending.push(node.alternate, node.consequent);
    else if (node.type === "SequenceExpression") pending.push(...node.expressions.slice(-1));
    else if (node.type === "LogicalExpression") pending.push(node.right);
    else if (node.type === "AssignmentExpression" && (node.operator === "=" || node.operator === "&&="))
      pending.push(node.right);
    else found.push(node);
  }
  return found;
}

function kindOfValue({ resolver, tree }: Analysis, value: Value): Kind | undefined {
  switch (value.kind) {
    case "primitive":
      if (value.type === "never") return undefined;
      if (isAbsent(value)) return { kind: "absent", what: `\`${value.type}\`` };
      return value.type === "string" ? STRING : other(`a ${value.type}`);
    case "object":
      return value.isType || value.members.has("then") || value.members.has("__proto__")
        ? undefined
        : {
            ...other("a plain object"),
            hasMessage: value.open || value.members.has("message"),
            isDesigned: value.members.has("stack"),
          };
    case "function":
      return value.hasBody ? { kind: "function", what: "a function" } : undefined;
    case "class":
      return { kind: "class", what: value.name ?? "class" };
    case "instance": {
      const ancestry = ancestryOf(resolver, value.of);
      const isThenable = ancestry.classes.some(({ members }) => members.has("then"));
      if (extendsError(ancestry) !== "no" || isThenable) return undefined;
      const [what, hasMessage] = [value.of.name ?? "class", mayHaveMember(ancestry, "message")];
      // A class with no message is a record, if it is not named for a failure or is shared with handlers elsewhere.
      const declaresMessage = ancestry.classes.some(({ members }) => members.has("message"));
      const isDesigned = !declaresMessage && (!FAILURE_CLASS_NAME.test(what) || value.of.file !== tree.path);
      return { kind: "instance", what, hasMessage, isDesigned };
    }
    case "external": {
      const plain = PLAIN_BUILTINS.get(value.name);
      if (plain) return other(plain);
      // Whatever an installed package makes is left to it, which spares reading its declarations.
      if (/[#(]/.test(value.name)) return undefined;
      const { classes, root } = ancestryOf(resolver, value);
      return typeof root === "object" ? { kind: "class", what: classes[0]?.name ?? root.builtin } : undefined;
    }
    default:
      return undefined;
  }
}

/** A caught error, a callback's first parameter, or a value of type Error. On other objects `message` can be anything. */
function isGivenError(tree: Tree, node: Node): boolean {
  const binding = bindingOf(tree, originOf(tree, node));
  const fn = binding?.kind === "parameter" ? binding.scope : undefined;
  if (isFunction(fn) && fn.params[0] === binding?.id && invocationWith(fn)) return true;
  const type = describe(tree, node);
  return isCaughtValue(tree, node) || (type.kind === "external" && type.name.endsWith("Error#"));
}

/** What the syntax alone shows. */
function kindOfSyntax(tree: Tree, node: Node): Kind | undefined {
  switch (node.type) {
    case "BinaryExpression":
    case "UpdateExpression":
    case "AssignmentExpression":
      return (node.type === "AssignmentExpression" && storesAsItIs(node)) || describe(tree, node).kind === "primitive"
        ? undefined
        : other("a string or a number");
    case "MemberExpression": {
      if (bindingOf(tree, unwrap(node.object))?.kind === "enum") return other("an enum member");

      const name = memberName(node);
      const isText = name === TEXT_OF_RESPONSE || (TEXT_OF_ERROR.has(name ?? "") && isGivenError(tree, node.object));
      return isText ? STRING : undefined;
    }
    case "CallExpression":
      return methodName(node) === "toString" || pathOf(node.callee) === "JSON.stringify" ? STRING : undefined;
    default:
      return undefined;
  }
}

/** `{ status: 302, url }` sends the caller elsewhere, as `redirect()` does. */
function isRedirection(node: Node): boolean {
  if (node.type !== "ObjectExpression") return false;
  const [target] = REDIRECTION.targets.flatMap((name) => propertyOf(node, name)?.value ?? []);
  const statuses = REDIRECTION.statuses.flatMap((name) => propertyOf(node, name)?.value ?? []);
  if (!target || statuses.length === 0) return false;
  const isFromHeader = !!pathOf(target)?.endsWith(REDIRECTION.header);
  return isFromHeader || statuses.some((status) => status.type === "Literal" && REDIRECTION.codes.has(status.raw));
}

/** Whether the node stands under `value instanceof X` or `isError(value)`, which says more than its type does. */
function isTestedAsError(analysis: Analysis, node: Node): boolean {
  const path = pathOf(node);
  const subjectOf = (test: Node): Node | undefined => {
    if (test.type === "CallExpression")
      return ERROR_GUARD.test(lastName(test.callee) ?? "") ? test.arguments[0] : undefined;
    const isInstance = test.type === "BinaryExpression" && test.operator === "instanceof";
    return isInstance && lastName(test.right)?.endsWith("Error") ? test.left : undefined;
  };
  return (
    !!path &&
    conditionsAt(analysis, node).some(
      ({ test, holds }) => holds && pathOf(subjectOf(test) ?? test) === path && !!subjectOf(test),
    )
  );
}

const isGivenMessage = (tree: Tree, made: Node): boolean =>
  journeyOf(tree, made).additions.some(({ key }) => key === undefined || key === "message");

function kindOf(analysis: Analysis, node: Node): Kind | undefined {
  const { tree, resolver } = analysis;
  const origin = originOf(tree, node, unwrapAwait);
  if (isCaughtValue(tree, origin) || isRedirection(origin)) return undefined;
  const isCall = origin.type === "CallExpression";
  if (isCall && ROUTER_EXIT.test(lastName(origin.callee) ?? "")) return undefined;
  const shown = kindOfSyntax(tree, origin);
  if (shown) return shown;
  // An object literal is no Error, whatever type its variable is given.
  const described =
    origin.type === "ObjectExpression" ? origin : node.parent?.type === "AwaitExpression" ? node.parent : node;
  const values = resolver.optionsOf(analysis.valueOf(described));
  // What `new` makes of a constructor that is no plain class is not known.
  if (origin.type === "NewExpression" && values.some(({ kind }) => kind !== "instance" && kind !== "external"))
    return undefined;
  // `throw fail()` tells the compiler that `fail` does not come back, and a member that is empty now is filled later.
  if ((isCall || origin.type === "MemberExpression") && values.every(isAbsent)) return undefined;
  const present = values.some((value) => !isAbsent(value)) ? values.filter((value) => !isAbsent(value)) : values;
  const kinds = present.map((value) => kindOfValue(analysis, value));
  const [first] = kinds;
  if (!first || kinds.includes(undefined) || isTestedAsError(analysis, node)) return undefined;
  if (first.hasMessage === false && isGivenMessage(tree, origin)) return { ...first, hasMessage: true };
  // What is a string only at times cannot be the message of an Error.
  const isMixed = first === STRING && values.some((value) => kindOfValue(analysis, value) !== STRING);
  return isMixed ? other(first.what) : first;
}

/** The parts of a raised expression that are known to be no Error. */
export const nonErrorsIn: (analysis: Analysis, raised: Node) => NonError[] = memoizedIn(
  (analysis: Analysis, raised: Node): NonError[] =>
    outcomesOf(raised).flatMap((node) => {
      const kind = kindOf(analysis, node);
      return kind ? [{ node, ...kind }] : [];
    }),
);

/** The names by which a raised value can be allowed: its own, and that of the class or function that made it. */
export function sourcesNaming(tree: Tree, node: Node): Node[] {
  const origin = originOf(tree, node, unwrapAwait);
  return [node, origin.type === "NewExpression" || origin.type === "CallExpression" ? origin.callee : origin];
}
