// An object that a function makes, keeps in a variable, and later releases.
import { GIVES_STREAM } from "../../../catalog/acquisitions.js";
import { LENDERS, RESOURCE_NOUNS } from "../../../catalog/lifetimes.js";
import {
  CLEARS_TIMER,
  DELETING_VERBS,
  EMPTYING_VERB,
  IN_MEMORY_CLASS,
  INDEXED_DB_MEMBERS,
  LENDS_TO_CALLBACK,
  LOCKING_WORDS,
  LENT_NOUNS,
  LOOKUP_VERBS,
  MAKING_VERBS,
  PATH_NOUNS,
  RELEASING_FUNCTIONS,
  RELEASING_METHODS,
  REMOVES_FILE,
  RETURNING_VERBS,
  RETURNS_FILE,
  RETURNS_UNDO,
  TRIES_TO_ACQUIRE,
  UNDO_FUNCTIONS,
  UNDO_NOUNS,
  UNDONE_NOUNS,
  WHOLE_NOUNS,
} from "../../../catalog/resources.js";
import { keyOf } from "../../../symbols/keys.js";
import { referencesTo } from "../../../symbols/references.js";
import { bindingOf } from "../../../symbols/scopes.js";
import type { Binding } from "../../../symbols/scopes.js";
import { wordsOf } from "../../../syntax/names.js";
import {
  alternativesOf,
  contains,
  invocationWith,
  isFunction,
  isOneOf,
  lastName,
  memberName,
  memberOn,
  ownerOf,
  receiverOf,
  unwrap,
  unwrapAwait,
} from "../../../syntax/nodes.js";
import type { Call, Identifier, Invocation, Node } from "../../../syntax/nodes.js";
import type { Tree } from "../../../syntax/tree.js";
import { settledUseOf } from "../../../syntax/usage.js";
import { calledName, verbIn, verbOf } from "./set-up.js";
import type { Halves, SetUp } from "./set-up.js";

/** How a call releases a variable. Not every way suits every handle. */
type Way = [how: string, variable: Node];

/** For a loop variable or the parameter of a `forEach`, the list that it comes from. */
function listBehind(tree: Tree, node: Node): Node | undefined {
  const binding = bindingOf(tree, node);
  if (binding?.scope.type === "ForOfStatement") return binding.scope.right;
  const call = binding?.kind === "parameter" && isFunction(binding.scope) ? invocationWith(binding.scope) : undefined;
  const method = call && lastName(call.callee);
  return call && (method === "forEach" || method === "map") ? receiverOf(call) : undefined;
}

/** In `releaseLock(client, key)`, the first argument only says where the lock is, unless it was made as one. */
function isContext(tree: Tree, call: Call, argument: Node, rest: string): boolean {
  const declared = bindingOf(tree, argument)?.id;
  const value = rest !== "" && call.arguments.length > 1 && declared ? valueGivenTo(declared) : undefined;
  const maker = value && unwrapAwait(value);
  if (!maker || !isOneOf(maker, "CallExpression", "NewExpression")) return false;
  const made = wordsOf(lastName(maker.callee) ?? "");
  return !RETURNS_UNDO.has(made[0] ?? "") && !rest.split(" ").some((word) => made.includes(word));
}

function waysReleasedBy(tree: Tree, call: Call): Way[] {
  const name = calledName(call);
  const { verb, rest } = verbIn(name);
  const ways: Way[] = [];
  const receiver = receiverOf(call);
  const add = (how: string, variable: Node): void => {
    if (!RETURNING_VERBS.has(verb)) ways.push([DELETING_VERBS.has(verb) ? `delete ${how}` : how, variable]);
    else if (how === "release" || how === "each") ways.push(["return", variable]);
    else if (verb === "unlock") ways.push(["unlock", variable]);
    else ways.push(["take back", variable], [`take back (${rest.split(" ").at(-1)})`, variable]);
  };
  const target = receiver ?? call.callee;
  const argument = call.arguments[0] && unwrap(call.arguments[0]);
  // `pool.release(connection)` leaves the pool as it is.
  const takesBack = RETURNING_VERBS.has(verb) && bindingOf(tree, argument)?.kind === "const";
  // A `clear()` or a `destroy(what)` that is waited for deletes stored data.
  const clearsStore =
    (verb === EMPTYING_VERB || (DELETING_VERBS.has(verb) && !!argument)) && settledUseOf(call).awaited;
  if (target.type === "Identifier" && RELEASING_METHODS.has(verb) && (rest === "" || WHOLE_NOUNS.has(rest))) {
    const list = listBehind(tree, target);
    if (list) add("each", list);
    else if (receiver && !takesBack && !clearsStore) add("release", receiver);
  }
  if (argument?.type === "Identifier") {
    if (REMOVES_FILE.has(verb)) add("remove", argument);
    else if (CLEARS_TIMER.has(name)) add("release", argument);
    else if (RELEASING_FUNCTIONS.has(verb) && !isContext(tree, call, argument, rest)) {
      // In `response.end(body)`, the argument is not what ends.
      if (!receiver || rest !== "" || RETURNING_VERBS.has(verb)) add("give", argument);
      if (receiver) add(`give ${keyOf(tree, receiver)}`, argument);
    }
  }
  const use = call.callee.type === "Identifier" ? settledUseOf(call).kind : undefined;
  if (use === "dropped" || use === "voided") ways.push(["call", call.callee]);
  return ways;
}

/** A function that is returned by a call such as `lock()`, or under a name such as `release`, undoes that call. */
function isUndoFunction(id: Identifier, made: string[]): boolean {
  if (made[0] === "use" || made.includes("bind")) return false;
  const picked = id.parent.type === "Property" ? lastName(id.parent.key) : undefined;
  const [verb = "", noun = ""] = [made[0], made.at(-1)];
  const isLookedUp = LOOKUP_VERBS.has(verb) && !LENT_NOUNS.has(noun);
  if (!picked && (RETURNS_UNDO.has(verb) || (UNDONE_NOUNS.has(noun) && !isLookedUp))) return true;
  const name = picked ?? id.name;
  return UNDO_FUNCTIONS.has(verbIn(name).verb) || UNDO_NOUNS.has(wordsOf(name).at(-1) ?? "");
}

/** What is looked up, or waited for and not named as a resource, may be stored data. To delete that is the function's work, and no cleanup. */
function mayBeRecord(id: Identifier, acquisition: Invocation, made: string[]): boolean {
  const names = [...made, ...wordsOf(id.name).slice(-1)];
  const isResource = names.some((word) => RESOURCE_NOUNS.has(word) || GIVES_STREAM.test(word));
  return LOOKUP_VERBS.has(made[0] ?? "") || (settledUseOf(acquisition).awaited && !isResource);
}

/** In `lock(key)` and `release(key)`, the variable only names what another call takes. */
const isKey = (tree: Tree, handle: Binding): boolean =>
  referencesTo(tree, handle).reads.some((read) => {
    const call = invocationWith(read);
    return !!call && TRIES_TO_ACQUIRE.test(lastName(call.callee) ?? "") && !RELEASING_FUNCTIONS.has(verbOf(call).verb);
  });

/** Whether a call is made on something that is named for lending, such as a pool. */
export const asksLender = (call: Invocation): boolean =>
  LENDERS.has(wordsOf(lastName(receiverOf(call) ?? call) ?? "").at(-1) ?? "");

/** `releaseSeat(user)` frees something else than the user, so what may be a record is taken back only by its own noun, or by none. */
function waysToTakeBack(acquisition: Invocation, made: string[], isRecord: boolean): string[] {
  if (!isRecord || asksLender(acquisition) || made.some((word) => LOCKING_WORDS.has(word))) return ["take back"];
  return ["", ...made].map((noun) => `take back (${noun})`);
}

/** The ways of release that show that the result of this call had to be released. */
function waysToRelease(tree: Tree, handle: Binding, id: Identifier, acquisition: Invocation): string[] {
  const made = wordsOf(lastName(acquisition.callee) ?? "");
  const [verb = ""] = made;
  const ways = ["return"];
  const receiver = receiverOf(acquisition);
  const isOwned =
    acquisition.type === "NewExpression" ||
    (acquisition.parent.type === "AwaitExpression" && LENT_NOUNS.has(made.at(-1) ?? ""));
  if (verb === "map") ways.push("each");
  else if (isOwned || !LOOKUP_VERBS.has(verb)) ways.push("release");
  const isMade = isOwned || (!LOOKUP_VERBS.has(verb) && made.some((word) => MAKING_VERBS.has(word)));
  const isRecord = !isMade && mayBeRecord(id, acquisition, made);
  if (isMade) ways.push("give");
  // What is unlocked is as a rule a path or a record, and no lock.
  if (made.some((word) => LOCKING_WORDS.has(word)) && !isKey(tree, handle)) ways.push("unlock");
  if (isOwned || !isKey(tree, handle)) ways.push(...waysToTakeBack(acquisition, made, isRecord));
  if (receiver && (!LOOKUP_VERBS.has(verb) || made.length > 2)) ways.push(`give ${keyOf(tree, receiver)}`);
  if (!isRecord) ways.push(...ways.map((how) => `delete ${how}`));
  if (RETURNS_FILE.has(verb) && !made.some((word) => PATH_NOUNS.has(word))) ways.push("remove");
  if (isUndoFunction(id, made)) ways.push("call");
  return ways;
}

/** The value that a name is given where it is declared or assigned, alone or in a pattern. */
export function valueGivenTo(id: Identifier): Node | undefined {
  let { parent } = id;
  while (isOneOf(parent, "Property", "ObjectPattern", "ArrayPattern", "AssignmentPattern")) parent = parent.parent;
  if (parent.type === "VariableDeclarator") return parent.init ?? undefined;
  return parent.type === "AssignmentExpression" ? parent.right : undefined;
}

const endsByItself = (tree: Tree, handle: Binding, acquisition: Invocation): boolean =>
  lastName(acquisition.callee) === "transaction" &&
  referencesTo(tree, handle).reads.some((read) => INDEXED_DB_MEMBERS.has(memberName(memberOn(read) ?? read) ?? ""));

function setUpsOf(tree: Tree, handle: Binding): SetUp[] {
  const { id: declared, kind, scope } = handle;
  if (kind === "using" || kind === "import") return [];
  const setUp = (node: Node, subject: Node, ways: string[]): SetUp[] => [
    { node, kind: "handle", subject, handle, keys: ways.map((how) => `${how} ${keyOf(tree, subject)}`) },
  ];
  // `pool.getConnection((error, connection) => …)` lends one to its callback.
  const lender = isFunction(scope) && scope.params.at(-1) === declared ? invocationWith(scope) : undefined;
  if (lender && LENDS_TO_CALLBACK.has(lastName(lender.callee) ?? ""))
    return setUp(declared, declared, ["return", "take back", "release", "call"]);
  const writes = kind === "const" ? [] : referencesTo(tree, handle).writes;
  return [declared, ...writes].flatMap((id) => {
    const value = contains(ownerOf(id), declared) ? valueGivenTo(id) : undefined;
    const options = value ? alternativesOf(unwrapAwait(value)).map(unwrapAwait) : [];
    const acquisition = options.findLast((option) => isOneOf(option, "CallExpression", "NewExpression"));
    if (!acquisition || IN_MEMORY_CLASS.test(lastName(acquisition.callee) ?? "")) return [];
    if (endsByItself(tree, handle, acquisition)) return [];
    // `id = resolve(id)` gives the same thing in another form.
    const takesItself = acquisition.arguments.some((given) => bindingOf(tree, given) === handle);
    if (kind === "parameter" && takesItself && !settledUseOf(acquisition).awaited) return [];
    return setUp(acquisition, id, waysToRelease(tree, handle, id, acquisition));
  });
}

/** Most variables hold nothing, so this finds the releases first, and looks only at the variables that they name. */
export function handles(tree: Tree): Halves {
  const released = new Set<Binding | undefined>();
  const releases = tree.all("CallExpression").flatMap((node) =>
    waysReleasedBy(tree, node).map(([how, variable]) => {
      const binding = bindingOf(tree, variable);
      const alias = binding?.kind === "const" ? valueGivenTo(binding.id) : undefined;
      released.add(binding).add(alias && bindingOf(tree, unwrap(alias)));
      return { node, key: `${how} ${keyOf(tree, variable)}` };
    }),
  );
  return { setUps: [...released].flatMap((handle) => (handle ? setUpsOf(tree, handle) : [])), releases };
}
