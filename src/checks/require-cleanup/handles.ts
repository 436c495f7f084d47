// An object that a function makes, keeps in a variable, and later releases.
import {
  LENDS_TO_CALLBACK,
  MAKING_VERBS,
  RELEASING_FUNCTIONS,
  RELEASING_METHODS,
  REMOVES_FILE,
  RETURNING_VERBS,
  RETURNS_UNDO,
  STOPWATCH,
  UNDO_FUNCTIONS,
} from "../../catalog/resources.js";
import { bindingOf, namesIn } from "../../symbols/scopes.js";
import { pathOf, wordsOf } from "../../syntax/names.js";
import {
  alternativesOf,
  contains,
  invocationWith,
  isFunction,
  lastName,
  ownerOf,
  receiverOf,
  unwrap,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Call, Identifier, Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { keyOf } from "./keys.js";
import { verbOf } from "./marks.js";
import type { SetUp } from "./marks.js";

const CLEARS_TIMER = /^(?:clear(?:Timeout|Interval|Immediate)|cancel(?:AnimationFrame|IdleCallback))$/;
/** What may follow the verb of a releasing method. Any other word names a part, as in `closePath` or `stopPropagation`. */
const WHOLE = /^(?:|all|lock|session|connection|client|transaction|span|timer|handle|resources?)$/;
const IN_MEMORY =
  /^(?:Map|Set|WeakMap|WeakSet|Array|\w*(?:Builder|Encoder|Decoder|Parser|Tokenizer|Lexer|Hash|Buffer|Cache|Queue|List|Stack|Error)|PassThrough)$/;
const LOOKS_UP =
  /^(?:get|has|find|at|pop|shift|peek|lookup|query|select|aggregate|limit|sort|resolve|require|use|current|first|last|ensure|to|as|filter|from|cast)$/;

function calledName(call: Call): string | undefined {
  const callee = unwrap(call.callee);
  const isByKey = callee.type === "MemberExpression" && callee.computed && callee.property.type === "Identifier";
  return isByKey ? lastName(callee.property) : lastName(callee);
}

/** For a loop variable or the parameter of a `forEach`, the list that it comes from. */
function listBehind(tree: Tree, node: Node): Node | undefined {
  const binding = bindingOf(tree, node);
  if (binding?.scope.type === "ForOfStatement") return binding.scope.right;
  const call = binding?.kind === "parameter" && isFunction(binding.scope) ? invocationWith(binding.scope) : undefined;
  return call && /^(?:forEach|map)$/.test(lastName(call.callee) ?? "") ? receiverOf(call) : undefined;
}

/** The keys of the handles that a call releases. Each key says how, as not every way suits every handle. */
export function handlesReleasedBy(tree: Tree, call: Call): string[] {
  const name = calledName(call);
  if (name === undefined) return [];
  const { verb, rest } = verbOf(name);
  const keys: string[] = [];
  const add = (how: string, handle: Node): void =>
    void keys.push(`${RETURNING_VERBS.has(verb) ? "return" : how} ${keyOf(tree, handle)}`);
  const receiver = receiverOf(call);
  const target = receiver ?? call.callee;
  if (target.type === "Identifier" && RELEASING_METHODS.has(verb) && WHOLE.test(rest)) {
    const list = listBehind(tree, target);
    if (list) add("each", list);
    else if (receiver) add("release", receiver);
  }
  const argument = call.arguments[0] && unwrap(call.arguments[0]);
  if (argument?.type === "Identifier" && REMOVES_FILE.has(verb)) add("remove", argument);
  else if (argument?.type === "Identifier" && CLEARS_TIMER.test(name)) add("release", argument);
  else if (argument?.type === "Identifier" && RELEASING_FUNCTIONS.has(verb)) {
    // In `response.end(body)`, the argument is not what ends.
    if (!receiver || rest !== "" || RETURNING_VERBS.has(verb)) add("give", argument);
    if (receiver) add(`give ${keyOf(tree, receiver)}`, argument);
  }
  if (!receiver && target.type === "Identifier" && /^(?:dropped|voided)$/.test(settledUseOf(call).kind))
    keys.push(`call ${keyOf(tree, target)}`);
  return keys;
}

/** The call or `new` that gives an expression its value, on one branch at least. */
function acquisitionIn(value: Node): Invocation | undefined {
  return alternativesOf(unwrapAwait(value))
    .map(unwrapAwait)
    .findLast((option) => option.type === "CallExpression" || option.type === "NewExpression");
}

/** A function that is returned by a call such as `lock()`, or under a name such as `release`, undoes that call. */
function isUndoFunction(id: Identifier, made: string[]): boolean {
  if (made[0] === "use" || made.includes("bind")) return false;
  const isPicked = id.parent.type === "Property";
  if (!isPicked && (RETURNS_UNDO.has(made[0] ?? "") || /^(?:lock|listener)$/.test(made.at(-1) ?? ""))) return true;
  const name = id.parent.type === "Property" ? (lastName(id.parent.key) ?? id.name) : id.name;
  return UNDO_FUNCTIONS.has(verbOf(name).verb) || /^(?:cleanup|release)$/.test(wordsOf(name).at(-1) ?? "");
}

/** The ways of release that show that the result of this call had to be released. */
function waysToRelease(tree: Tree, id: Identifier, acquisition: Invocation): string[] {
  const made = wordsOf(lastName(acquisition.callee) ?? "");
  const [verb = ""] = made;
  const ways = ["return"];
  const receiver = receiverOf(acquisition);
  const isNew = acquisition.type === "NewExpression";
  // What is only looked up belongs to someone else, who may want it to live on after a failure.
  const getsConnection =
    acquisition.parent.type === "AwaitExpression" &&
    /^(?:connection|client|browser|db|database|lock)$/.test(made.at(-1) ?? "");
  if (verb === "map") ways.push("each");
  else if (isNew || !LOOKS_UP.test(verb) || getsConnection) ways.push("release");
  if (isNew || getsConnection || made.some((word) => MAKING_VERBS.has(word))) ways.push("give");
  if (receiver && (!LOOKS_UP.test(verb) || made.length > 2)) ways.push(`give ${keyOf(tree, receiver)}`);
  if (
    /^(?:mkdtemp|download|create|make|write|save|extract)$/.test(verb) &&
    !made.includes("path") &&
    !made.includes("name")
  )
    ways.push("remove");
  if (isUndoFunction(id, made)) ways.push("call");
  return ways;
}

/** The handles that a declarator or an assignment to a local variable takes. */
export function handlesIn(tree: Tree, target: Node, value: Node): SetUp[] {
  const acquisition = acquisitionIn(value);
  if (
    !acquisition ||
    IN_MEMORY.test(lastName(acquisition.callee) ?? "") ||
    STOPWATCH.test(pathOf(acquisition.callee) ?? "")
  )
    return [];
  return namesIn(target).flatMap((id) => {
    const handle = bindingOf(tree, id);
    if (!handle || handle.kind === "using" || !contains(ownerOf(id), handle.id)) return [];
    const key = keyOf(tree, id);
    const keys = waysToRelease(tree, id, acquisition).map((how) => `${how} ${key}`);
    return [{ node: acquisition, kind: "handle", subject: id, handle, keys }];
  });
}

/** The handle that a call such as `pool.getConnection(callback)` lends to its callback. */
export function handleLentBy(tree: Tree, call: Call): SetUp | undefined {
  const callback = call.arguments.at(-1);
  const id =
    isFunction(callback) && LENDS_TO_CALLBACK.has(lastName(call.callee) ?? "") ? callback.params.at(-1) : undefined;
  const handle = bindingOf(tree, id);
  if (!id || !handle) return undefined;
  return {
    node: id,
    kind: "handle",
    subject: id,
    handle,
    keys: ["return", "release", "call"].map((how) => `${how} ${keyOf(tree, id)}`),
  };
}
