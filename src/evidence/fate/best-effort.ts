// Work whose failure the code itself shows to be expected, so that an empty handler is the whole answer.
import type { Handler } from "../../flow/handlers.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import {
  isFunction,
  lastName,
  memberName,
  memberOn,
  methodName,
  ownerOf,
  receiverOf,
  startOf,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { ownIn } from "./attempts.js";
import { stepsIn } from "./statements.js";

function callAt(statement: Node | undefined): Call | undefined {
  const call = statement?.type === "ExpressionStatement" ? unwrapAwait(statement.expression) : undefined;
  return call?.type === "CallExpression" ? call : undefined;
}

const isSynchronous = (tree: Tree, block: Node): boolean => ownIn(tree, block, "AwaitExpression").length === 0;

/** Told by a tracer's methods or by a field's name, since the name of a local is no evidence. */
const INSTRUMENT =
  /\.(?:setAttributes?|recordException)$|\.#?_?(?:span|tracer|metrics|telemetry|analytics|performance)(?:Client)?\.\w+$/;
const STORAGE_REMOVAL = /(?:^|\.)(?:local|session)Storage\.(?:removeItem|clear)$/;

/** Measuring must not break what it measures, and what cannot be removed from a browser's storage cannot be read either. */
export function guardsSideWork(tree: Tree, { node, guarded }: Handler): boolean {
  if (node.type !== "CatchClause" || !isSynchronous(tree, guarded)) return false;
  const callees = ownIn(tree, guarded, "CallExpression")
    .filter((call) => useOf(call).kind === "dropped")
    .map(({ callee }) => pathOf(callee) ?? "");
  return callees.length > 0 && callees.every((callee) => INSTRUMENT.test(callee) || STORAGE_REMOVAL.test(callee));
}

/** `try { statSync(path); found.push(path) } catch {}` is an `if`: it asks first, and then only notes the answer. */
export function notesWhatExists({ node, guarded }: Handler): boolean {
  const [first, ...rest] = node.type === "CatchClause" ? stepsIn(guarded) : [];
  const probe = callAt(first);
  if (!probe || rest.length === 0 || !/^(?:access|l?stat)(?:Sync)?$/.test(lastName(probe.callee) ?? "")) return false;
  return rest.every((statement) => {
    const call = callAt(statement);
    if (call) return /^(?:push|add)$/.test(methodName(call) ?? "");
    return statement.type === "ExpressionStatement" || statement.type === "VariableDeclaration";
  });
}

/** The `try` adds one candidate to a list, and the code goes on to check that some candidate has made it. */
export function addsCandidate(tree: Tree, { node, guarded }: Handler): boolean {
  const call = node.type === "CatchClause" ? callAt(stepsIn(guarded).at(-1)) : undefined;
  const list = call && methodName(call) === "push" ? bindingOf(tree, receiverOf(call)) : undefined;
  if (!list || !isSynchronous(tree, guarded)) return false;
  return referencesTo(tree, list).reads.some((read) => {
    const size = memberOn(read);
    if (!size || memberName(size) !== "length" || startOf(read) < startOf(node)) return false;
    const { kind, parent } = useOf(size);
    if (parent.type === "CallExpression") return /^(?:assert|invariant)$/.test(lastName(parent.callee) ?? "");
    return kind === "tested" && parent.parent?.type !== "ForStatement";
  });
}

function admitsUndefined(type: Node | undefined): boolean {
  if (type?.type === "TSUnionType") return type.types.some((member) => member.type === "TSUndefinedKeyword");
  const isPromise = type?.type === "TSTypeReference" && type.typeName.type === "Identifier";
  return isPromise && admitsUndefined(type.typeArguments?.params[0]);
}

/** A function that may give `undefined`, by its type or an early `return;`, and whose `try` gives the value: nothing is its fallback. */
export function givesDeclaredAbsence(tree: Tree, { node, guarded }: Handler): boolean {
  const owner = ownerOf(node);
  if (node.type !== "CatchClause" || !isFunction(owner) || stepsIn(owner.body).at(-1) !== node.parent) return false;
  const last = stepsIn(guarded).at(-1);
  if (last?.type !== "ReturnStatement" || !last.argument) return false;
  const givesNothingEarly = tree
    .own(owner, "ReturnStatement")
    .some((early) => !early.argument && startOf(early) < startOf(guarded));
  return admitsUndefined(owner.returnType?.typeAnnotation) || (givesNothingEarly && stepsIn(node.body).length > 0);
}
