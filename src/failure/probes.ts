// Tells a function that asks a question from one that does something.
import {
  ACTS_DESPITE_ASKING,
  ADVERBS,
  ASKING_COMMAND,
  ASKING_ENDINGS,
  COLLECTIONS,
  DOES_NO_WORK,
  GETTING_VERBS,
  GIVES_OTHER_VALUE,
  LIST_METHODS,
  MAKES_VALUE,
  READING_HTTP_METHODS,
  TAKES_LISTENER,
} from "../catalog/questions.js";
import { ACTING_VERBS, ASKING_VERBS, ASKING_WORDS, READING_VERBS, TAKES_PREDICATE } from "../catalog/verbs.js";
import { returnTypeOf } from "../symbols/describe-function.js";
import { originOf, referencesTo } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import { declaredName, nameNodeOf, wordsOf } from "../syntax/names.js";
import {
  contains,
  invocationWith,
  isFunction,
  isLiteral,
  lastName,
  methodCallOn,
  methodName,
  ownerOf,
  propertyOf,
  receiverOf,
  rootOf,
  staticString,
} from "../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { settledUseOf } from "../syntax/usage.js";
import { isLogCall } from "./handing.js";

/** The function, or the call that wraps it and is given its name: `const save = useCallback(() => …)`. */
export function namedForm(fn: FunctionNode): Node {
  const call = invocationWith(fn);
  const isWrapped = call && (call.callee === fn || !GIVES_OTHER_VALUE.has(lastName(call.callee) ?? ""));
  if (isWrapped && !nameNodeOf(fn)) return call;
  return fn.parent.type === "CallExpression" && fn.parent.callee === fn ? fn.parent : fn;
}

export const nameOf = (fn: FunctionNode): string | undefined => declaredName(namedForm(fn));

const meaningOf = (name: string | undefined): string[] => wordsOf(name ?? "").filter((word) => !ADVERBS.has(word));
const namesAction = (name: string | undefined): boolean => ACTING_VERBS.has(meaningOf(name)[0] ?? "");

function namesQuestion(name: string | undefined): boolean {
  const words = meaningOf(name);
  const [first = ""] = words;
  if (ACTS_DESPITE_ASKING.test(words.join(" "))) return false;
  if (ASKING_VERBS.has(first) || ASKING_ENDINGS.has(words.at(-1) ?? "")) return !words.includes("if");
  return !ACTING_VERBS.has(first) && !words.includes("if") && words.some((word) => ASKING_WORDS.has(word));
}

function isAskedBy(argument: Node): boolean {
  const call = invocationWith(argument);
  const name = (call && lastName(call.callee)) ?? "";
  // A listener's boolean answers its emitter's question, such as "was this handled?".
  return TAKES_PREDICATE.test(name) || TAKES_LISTENER.test(name);
}

/** By its name, by its type, or by being the callback of `filter` and its kin. */
export function isPredicate(tree: Tree, fn: FunctionNode): boolean {
  const isGetter = GETTING_VERBS.has(meaningOf(nameOf(fn))[0] ?? "");
  if (isGetter || namesQuestion(nameOf(fn)) || returnTypeOf(fn)?.type === "TSTypePredicate" || isAskedBy(fn))
    return true;
  if ("kind" in fn.parent && fn.parent.kind === "get") return true;
  const name = nameNodeOf(fn);
  const binding = name && (fn.type === "FunctionDeclaration" || name.parent?.type === "VariableDeclarator");
  const variable = binding ? bindingOf(tree, name) : undefined;
  return !!variable && referencesTo(tree, variable).reads.some(isAskedBy);
}

/** The `method` in the options of a request. */
export function httpMethodOf(tree: Tree, call: Call): string | undefined {
  const options = call.arguments[1] && originOf(tree, call.arguments[1]);
  const method = options?.type === "ObjectExpression" ? propertyOf(options, "method") : undefined;
  return method && staticString(originOf(tree, method.value))?.toUpperCase();
}

type Role = "asks" | "acts" | "unclear";

/** A command line or a query that only shows that its program is there. */
function asksProgram(argument: Node | null): boolean {
  if (argument?.type === "ArrayExpression") return argument.elements.some(asksProgram);
  const text =
    argument?.type === "TemplateLiteral"
      ? argument.quasis.map(({ value }) => value.raw).join(" ")
      : staticString(argument);
  return ASKING_COMMAND.test(text ?? "");
}

function isForEffect(call: Call): boolean {
  const next = methodCallOn(call);
  const callback = next && methodName(next) === "then" ? next.arguments[0] : undefined;
  const { kind } = settledUseOf(call);
  return isFunction(callback) ? callback.params.length === 0 : kind === "dropped" || kind === "voided";
}

/** `seen.add(item)` on a collection that the function has made is only its own bookkeeping. */
function fillsLocalCollection(tree: Tree, call: Call): boolean {
  const receiver = receiverOf(call);
  const made = receiver && originOf(tree, receiver);
  if (!made || ownerOf(made) !== ownerOf(call)) return false;
  if (made.type === "NewExpression") return COLLECTIONS.has(lastName(made.callee) ?? "");
  return made.type === "ArrayExpression" && LIST_METHODS.has(methodName(call) ?? "");
}

function roleOf(tree: Tree, call: Call): Role {
  const name = lastName(call.callee);
  if (isLogCall(call) || namesQuestion(name) || READING_VERBS.has(meaningOf(name)[0] ?? "")) return "asks";
  if (DOES_NO_WORK.has(name ?? "")) return "asks";
  if (name === "fetch") return READING_HTTP_METHODS.has(httpMethodOf(tree, call) ?? "GET") ? "unclear" : "acts";
  if (call.arguments.some(asksProgram) || fillsLocalCollection(tree, call)) return "asks";
  if (name === "kill" && isLiteral(call.arguments[1], 0)) return "asks";
  if (isForEffect(call)) return "acts";
  // A value that is made or replaced in memory changes nothing.
  return namesAction(name) && !MAKES_VALUE.test(name ?? "") ? "acts" : "unclear";
}

function changesState(tree: Tree, code: Node): boolean {
  return tree.inside(code, "AssignmentExpression").some(({ left }) => {
    const variable = bindingOf(tree, rootOf(left));
    return variable ? !contains(ownerOf(code), variable.id) : rootOf(left).type === "ThisExpression";
  });
}

/** Whether a part of a function does something, as against only finding something out. */
export function acts(tree: Tree, fn: FunctionNode, code: Node): boolean {
  const roles = new Set(tree.inside(code, "CallExpression").map((call) => roleOf(tree, call)));
  if (roles.has("acts")) return true;
  return changesState(tree, code) || (namesAction(nameOf(fn)) && roles.has("unclear"));
}
