// What the place of a call says about it.
import { RUNS_CALLBACK_AT_ONCE } from "../catalog/callbacks.js";
import { TAKES_CALLBACK_SECOND, TAKES_DATA_OR_CALLBACK } from "../catalog/iteration.js";
import { RETRIED_CONNECT } from "../catalog/libraries/redis.js";
import { WRITING_COMMAND, WRITING_HTTP_METHODS, WRITING_SQL } from "../catalog/work-names.js";
import { listenerAt } from "../flow/listeners.js";
import { describe, describeCallee } from "../symbols/describe.js";
import { keyOf } from "../symbols/keys.js";
import { originOf } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import { UNKNOWN } from "../symbols/values.js";
import type { Ref } from "../symbols/values.js";
import { isChainMethod } from "../syntax/chains.js";
import { groupBy } from "../syntax/collections.js";
import { memoized, memoizedIn } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import {
  contains,
  headOfChain,
  isFunction,
  isLiteral,
  isOneOf,
  keyName,
  lastName,
  memberName,
  methodName,
  ownerOf,
  propertyOf,
  receiverOf,
  staticString,
  unwrapAwait,
} from "../syntax/nodes.js";
import type { Call, Invocation, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { useOf } from "../syntax/usage.js";
import { parameterIndexOf } from "./arguments.js";
import type { Argument } from "./arguments.js";
import { inputOf, isConstant, OWN_CONSTANT, OWN_OBJECT } from "./inputs.js";
import { isVettedInput } from "./vetted-input.js";

const MAX_CHAIN = 12;

export interface CallSite {
  /** The callee as it is written, such as `this.db.query`. */
  path: string | undefined;
  /** Where the callee has a call in it, all its names: `db.insert.returning` for `db(table).insert(row).returning`. */
  chain: string | undefined;
  /** Absent where positions are not known: after a spread, or through `.call()` and `.apply()`. */
  arguments: readonly Argument[] | undefined;
  /** The result is awaited or chained, which tells that it is a promise where nothing else does. */
  isPromise: boolean;
  /** The input is the author's own, or has been checked, so that a parser will not refuse it. */
  isVetted: boolean;
  /** The caller hands on its own input, or gives nothing but literals. Otherwise it may have made sure of the data. */
  isTransparent: boolean;
  /** It stands in a `case`, which most callers' data never reaches. */
  isInCase: boolean;
  /** Its options name an HTTP method that changes something, or it is given SQL or a command that does. */
  isWriteRequest: boolean;
  /** It is a `connect()` in a file that listens for `error`, and sets no limit on trying again. */
  mayRetry: boolean;
  /** If its last argument is an object literal, the names in it. A spread or a computed key has none. */
  optionNames: readonly (string | undefined)[] | undefined;
  /** Those of them that are given as `true`. */
  optionsOn: readonly string[] | undefined;
}

interface Called {
  cause: "call" | "new";
  ref: Ref;
  site: CallSite;
}

function optionsOnIn(options: Node | undefined): string[] | undefined {
  if (options?.type !== "ObjectExpression") return undefined;
  return options.properties.flatMap((option) =>
    option.type === "Property" && isLiteral(option.value, true) ? (keyName(option) ?? []) : [],
  );
}

function argumentOf(tree: Tree, node: Node): Argument {
  if (node.type === "Literal" || isFunction(node)) return describe(tree, node);
  if (isOneOf(node, "ThisExpression", "ObjectExpression", "NewExpression")) return OWN_OBJECT;
  if (node.type !== "Identifier")
    return node.type === "BinaryExpression" && isConstant(tree, node) ? OWN_CONSTANT : UNKNOWN;
  const binding = bindingOf(tree, node);
  if (!binding || binding.kind === "parameter") return parameterIndexOf(tree, node) ?? UNKNOWN;
  const [declaration] = binding.declarations;
  const mayBeFunction =
    declaration?.type === "VariableDeclarator"
      ? binding.kind === "const" && (binding.scope.type === "Program" || isFunction(declaration.init))
      : true;
  const ref = mayBeFunction ? describe(tree, node) : UNKNOWN;
  return ref.kind === "function" || ref.kind === "import" ? ref : UNKNOWN;
}

function isUsedAsPromise(invocation: Invocation): boolean {
  const { kind, parent } = useOf(invocation);
  if (kind === "read") return isChainMethod(memberName(parent));
  const list = parent.type === "ArrayExpression" ? parent.parent : undefined;
  return kind === "awaited" || (list?.type === "CallExpression" && !!pathOf(list.callee)?.startsWith("Promise."));
}

function isTransparent(tree: Tree, invocation: Invocation): boolean {
  const receiver = receiverOf(invocation);
  const isPlain =
    !receiver ||
    isOneOf(receiver, "ThisExpression", "Super", "NewExpression") ||
    bindingOf(tree, receiver)?.scope.type === "Program";
  if (isPlain && invocation.arguments.every((argument) => argument.type === "Literal" || isFunction(argument)))
    return true;
  return invocation.arguments.some((argument) => inputOf(tree, argument)) || !!inputOf(tree, receiver);
}

function isInCase(node: Node): boolean {
  let ancestor = node.parent;
  while (ancestor && ancestor.type !== "SwitchCase" && !isFunction(ancestor)) ancestor = headOfChain(ancestor).parent;
  return ancestor?.type === "SwitchCase";
}

function namesWritingMethod(options: Node): boolean {
  const method = options.type === "ObjectExpression" ? propertyOf(options, "method") : undefined;
  return !!method && WRITING_HTTP_METHODS.has(staticString(method.value)?.toLowerCase() ?? "");
}

function isWritingStatement(statement: Node | undefined): boolean {
  if (statement?.type === "NewExpression") return WRITING_COMMAND.test(lastName(statement.callee) ?? "");
  const text = statement?.type === "TemplateLiteral" ? statement.quasis[0]?.value.raw : staticString(statement);
  return !!text && WRITING_SQL.test(text);
}

function optionNamesOf(last: Node | undefined): CallSite["optionNames"] {
  if (last?.type !== "ObjectExpression") return undefined;
  return last.properties.map((property) => (property.type === "Property" ? keyName(property) : undefined));
}

/** Whether the client of a call has a listener for `error`, in a file that sets no limit to its attempts. */
function retriesForEver(tree: Tree, call: Invocation): boolean {
  const client = receiverOf(call);
  if (!client) return false;
  const isOnClient = (other: Call): boolean => {
    let target = receiverOf(other);
    while (target?.type === "CallExpression") target = receiverOf(target);
    return contains(originOf(tree, client), other) || (!!target && keyOf(tree, target) === keyOf(tree, client));
  };
  return (
    errorListenersIn(tree).some(isOnClient) &&
    !tree.unordered("Identifier").some(({ name }) => RETRIED_CONNECT.limits.has(name))
  );
}

const errorListenersIn = memoized((tree: Tree): Call[] =>
  tree.unordered("CallExpression").filter((call) => listenerAt(call)?.event === "error"),
);

function chainOf(callee: Node): string {
  const names: string[] = [];
  for (let node = unwrapAwait(callee); names.length < MAX_CHAIN;) {
    if (node.type === "CallExpression") node = unwrapAwait(node.callee);
    names.push(lastName(node) ?? "");
    if (node.type !== "MemberExpression") break;
    node = unwrapAwait(node.object);
  }
  return names.filter(Boolean).reverse().join(".");
}

export const calledBy = (tree: Tree, invocation: Invocation): Omit<Called, "site"> =>
  invocation.type === "CallExpression"
    ? { cause: invocation.callee.type === "Super" ? "new" : "call", ref: describeCallee(tree, invocation) }
    : { cause: "new", ref: describe(tree, invocation.callee) };

export const effectOfCall: (tree: Tree, invocation: Invocation) => Called = memoizedIn(
  (tree: Tree, invocation: Invocation) => {
    const { cause, ref } = calledBy(tree, invocation);
    const method = methodName(invocation);
    const path = pathOf(invocation.callee);
    const isPositional =
      method !== "call" && method !== "apply" && invocation.arguments.every(({ type }) => type !== "SpreadElement");
    return {
      cause,
      ref,
      site: {
        path: path ?? method,
        chain: path === undefined ? chainOf(invocation.callee) : undefined,
        arguments: isPositional ? invocation.arguments.map((argument) => argumentOf(tree, argument)) : undefined,
        isPromise: isUsedAsPromise(invocation),
        isVetted: isVettedInput(tree, invocation),
        // What cannot be followed has no errors to weigh.
        isTransparent: ref.kind !== "unknown" && isTransparent(tree, invocation),
        isInCase: ref.kind !== "unknown" && isInCase(invocation),
        isWriteRequest: invocation.arguments.some(namesWritingMethod) || isWritingStatement(invocation.arguments[0]),
        mayRetry: method === "connect" && retriesForEver(tree, invocation),
        optionNames: optionNamesOf(invocation.arguments.at(-1)),
        optionsOn: optionsOnIn(invocation.arguments.at(-1)),
      },
    };
  },
);

/** The callback of `map` and its kin, whose error is that of the call. */
export function callbackRunAtOnce(tree: Tree, call: Call): Node | undefined {
  const method = methodName(call) ?? "";
  if (!RUNS_CALLBACK_AT_ONCE.has(method)) return undefined;
  const position = TAKES_CALLBACK_SECOND.has(method) ? 1 : 0;
  const argument = call.arguments[position];
  if (!argument) return undefined;
  // These take a string or a query as often as a function.
  const mayBeData = position === 1 || TAKES_DATA_OR_CALLBACK.has(method);
  return !mayBeData || isFunction(originOf(tree, argument)) || describe(tree, argument).kind === "function"
    ? argument
    : undefined;
}

export const isAssigned = (member: Node): boolean =>
  member.parent?.type === "AssignmentExpression" && member.parent.left === member && member.parent.operator === "=";

/** The reads of a name that the file declares a getter for, by the function that they run in. */
export const getterReadsIn: (tree: Tree) => ReadonlyMap<Node, Node[]> = memoized((tree: Tree) => {
  const getters = [...tree.all("MethodDefinition"), ...tree.all("Property")].filter(({ kind }) => kind === "get");
  // A getter that only reads fields cannot fail, and most are of that kind.
  const acts = ({ value }: (typeof getters)[number]): boolean =>
    isFunction(value) && tree.actionsOf(value).some(({ type }) => type !== "ReturnStatement");
  const names = new Set(getters.filter(acts).flatMap((getter) => keyName(getter) ?? []));
  if (names.size === 0) return new Map<Node, Node[]>();
  const reads = tree.all("MemberExpression").filter((read) => names.has(memberName(read) ?? "") && !isAssigned(read));
  return groupBy(reads, ownerOf);
});
