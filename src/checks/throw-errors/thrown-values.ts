// Tells the values that are known to be no Error.
import type { Analysis } from "../../failure/analysis.js";
import { describe } from "../../symbols/describe.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isAbsent } from "../../symbols/values.js";
import type { Value } from "../../symbols/values.js";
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
import type { Tree } from "../../syntax/tree.js";
import { ancestryOf, extendsError } from "../../failure/errors/classes.js";
import { isAwaitedByHandler, isCaughtValue, isPrivateEnvelope, isProtocolStatus } from "../../failure/errors/signals.js";

export interface NonError {
  node: Node;
  kind: "string" | "class" | "instance" | "other";
  /** What it is, for a message: "a string", or the name of a class. */
  what: string;
}

type Kind = Omit<NonError, "node">;

const STRING: Kind = { kind: "string", what: "a string" };
const other = (what: string): Kind => ({ kind: "other", what });
/** What routers have their users throw to leave a loader. */
const CONTROL_FLOW = /^(?:(?:permanent|temporary)?[rR]edirect\w*|notFound|forbidden|unauthorized)$/;
const PLAIN_BUILTIN = /^(Array|Boolean|Date|Map|Number|Object|RegExp|Set|String)#$/;

/** The expressions whose value can be the one that is raised. The left of `&&` is only a condition. */
function outcomesOf(expression: Node): Node[] {
  const found: Node[] = [];
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = unwrapAwait(next);
    if (node.type === "ConditionalExpression") pending.push(node.alternate, node.consequent);
    else if (node.type === "SequenceExpression") pending.push(...node.expressions.slice(-1));
    else if (node.type === "LogicalExpression") pending.push(node.right);
    else if (node.type === "AssignmentExpression" && /^(?:&&)?=$/.test(node.operator)) pending.push(node.right);
    else found.push(node);
  }
  return found;
}

function kindOfValue({ resolver }: Analysis, value: Value): Kind | undefined {
  switch (value.kind) {
    case "primitive":
      if (value.type === "never") return undefined;
      return value.type === "string" ? STRING : other(isAbsent(value) ? `\`${value.type}\`` : `a ${value.type}`);
    case "object":
      return value.isType || value.members.has("then") || value.members.has("__proto__")
        ? undefined
        : other("a plain object");
    case "function":
      return value.hasBody ? other("a function") : undefined;
    case "class":
      return { kind: "class", what: value.name ?? "class" };
    case "instance": {
      const ancestry = ancestryOf(resolver, value.of);
      const isThenable = ancestry.classes.some(({ members }) => members.has("then"));
      return extendsError(ancestry) === "no" && !isThenable
        ? { kind: "instance", what: value.of.name ?? "class" }
        : undefined;
    }
    case "external": {
      const plain = PLAIN_BUILTIN.exec(value.name)?.[1];
      if (plain) return other(`${/^[AO]/.test(plain) ? "an" : "a"} \`${plain}\``);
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
      return /^(?:\|\||\?\?|&&)?=$/.test(node.operator) || describe(tree, node).kind === "primitive"
        ? undefined
        : other("a string or a number");
    case "MemberExpression": {
      if (bindingOf(tree, unwrap(node.object))?.kind === "enum") return other("an enum member");

      const name = memberName(node);
      const isText =
        name === "statusText" || ((name === "message" || name === "stack") && isGivenError(tree, node.object));
      return isText ? STRING : undefined;
    }
    case "CallExpression":
      return methodName(node) === "toString" || pathOf(node.callee) === "JSON.stringify" ? STRING : undefined;
    default:
      return undefined;
  }
}

/** A constant, or an instance of a class with no claim to be an error, that the file's own handler waits for. */
function isSignal(tree: Tree, node: Node, origin: Node): boolean {
  if (origin.type !== "NewExpression") return isAwaitedByHandler(tree, node);
  if (isPrivateEnvelope(tree, origin)) return true;
  const claimsFailure = /Err|Exception|Fail|Fault|Problem/.test(lastName(origin.callee) ?? "");
  return isAwaitedByHandler(tree, node) || (!claimsFailure && isAwaitedByHandler(tree, origin.callee));
}

/** `{ status: 302, url }` sends the caller elsewhere, as `redirect()` does. */
function isRedirection(node: Node): boolean {
  if (node.type !== "ObjectExpression") return false;
  const [target] = ["url", "location"].flatMap((name) => propertyOf(node, name)?.value ?? []);
  const statuses = ["status", "statusCode", "code"].flatMap((name) => propertyOf(node, name)?.value ?? []);
  if (!target || statuses.length === 0) return false;
  const isFromHeader = /headers\.location$/.test(pathOf(target) ?? "");
  return isFromHeader || statuses.some((status) => status.type === "Literal" && /^30[12378]$/.test(status.raw));
}

function kindOf(analysis: Analysis, node: Node): Kind | undefined {
  const { tree, resolver } = analysis;
  const origin = originOf(tree, node, unwrapAwait);
  if (isCaughtValue(tree, origin) || isRedirection(origin) || isProtocolStatus(tree, origin)) return undefined;
  const isCall = origin.type === "CallExpression";
  if (isCall && CONTROL_FLOW.test(lastName(origin.callee) ?? "")) return undefined;
  const shown = kindOfSyntax(tree, origin);
  if (shown) return shown;
  // An object literal is no Error, whatever type its variable is given.
  const described =
    origin.type === "ObjectExpression" ? origin : node.parent?.type === "AwaitExpression" ? node.parent : node;
  const values = resolver.optionsOf(analysis.valueOf(described));
  // `throw fail()` tells the compiler that `fail` does not come back, and a member that is empty now is filled later.
  if ((isCall || origin.type === "MemberExpression") && values.every(isAbsent)) return undefined;
  const present = values.some((value) => !isAbsent(value)) ? values.filter((value) => !isAbsent(value)) : values;
  const kinds = present.map((value) => kindOfValue(analysis, value));
  return kinds.includes(undefined) || isSignal(tree, node, origin) ? undefined : kinds[0];
}

/** The parts of a raised expression that are known to be no Error. */
export function nonErrorsIn(analysis: Analysis, raised: Node): NonError[] {
  return outcomesOf(raised).flatMap((node) => {
    const kind = kindOf(analysis, node);
    return kind ? [{ node, ...kind }] : [];
  });
}

/** The names by which a raised value can be allowed: its own, and that of the class or function that made it. */
export function sourcesNaming(tree: Tree, node: Node): Node[] {
  const origin = originOf(tree, node, unwrapAwait);
  return [node, origin.type === "NewExpression" || origin.type === "CallExpression" ? origin.callee : origin];
}
