// All that ends the duty to release one thing: its releases, sorted by when they run, and handing it on.
import { RUNS_CALLBACK_AT_ONCE } from "../../catalog/callbacks.js";
import { GIVES_OUTCOME, RELEASING_METHODS, TAKES_OWNERSHIP } from "../../catalog/resources.js";
import type { Analysis } from "../../failure/analysis.js";
import { functionAt } from "../../flow/handlers.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { bySource, groupBy } from "../../syntax/collections.js";
import { completes } from "../../syntax/completion.js";
import { memoized, memoizedIn } from "../../syntax/memo.js";
import { declaredName, nameNodeOf } from "../../syntax/names.js";
import {
  ancestry,
  callOf,
  contains,
  invocationWith,
  isFunction,
  keyName,
  memberName,
  methodCallOn,
  methodName,
  ownerOf,
  receiverOf,
  rootOf,
  startOf,
} from "../../syntax/nodes.js";
import type { Call, FunctionNode, Invocation, Node, Owner } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { targetOf, useOf } from "../../syntax/usage.js";
import type { Use } from "../../syntax/usage.js";
import { branchesAround, isInCatchOrFinally, isRoutine } from "./conditions.js";
import { releasesWithin } from "./pairs.js";
import { verbOf } from "./pairs/set-up.js";
import type { SetUp } from "./pairs/set-up.js";
import { writeKeysOf } from "./pairs/state.js";

export interface Releases {
  /** In the function itself, or the place where it calls a local helper that has one. */
  direct: Node[];
  /** Callbacks that have one, and run at some other time. */
  deferred: FunctionNode[];
  /** What also puts things right, but does not show that the function means to: another write, a method that resets. */
  incidental: Node[];
}

const MAX_HELPER_DEPTH = 3;

/** The calls that run a nested function there and then. Nothing if it is also handed on, or kept for later calls. */
function immediateCallsOf(tree: Tree, fn: FunctionNode, owner: Owner): Call[] | undefined {
  const taker = callOf(fn) ?? invocationWith(fn);
  if (taker)
    return taker.type === "CallExpression" && (callOf(fn) || RUNS_CALLBACK_AT_ONCE.has(methodName(taker) ?? ""))
      ? [taker]
      : undefined;
  const name = nameNodeOf(fn);
  const binding = name?.parent?.type === "Property" ? undefined : bindingOf(tree, name);
  const calls = binding && contains(owner, binding.id) ? referencesTo(tree, binding).reads.map(callOf) : undefined;
  return calls?.every((call) => call !== undefined) ? calls : undefined;
}

function place(tree: Tree, owner: Owner, node: Node, into: Releases, depth = 0): void {
  const holder = ownerOf(node);
  if (holder === owner) {
    // A loop over a list releases all of it, however long that is.
    const loop = node.type === "CallExpression" ? bindingOf(tree, rootOf(node))?.scope : undefined;
    const isOverList =
      loop?.type === "ForOfStatement" &&
      [...ancestry(node)].every(([ancestor]) => ancestor.type !== "IfStatement" || startOf(ancestor) < startOf(loop));
    into.direct.push(node, ...(isOverList ? [loop] : []));
  } else if (isFunction(holder)) {
    const calls = depth < MAX_HELPER_DEPTH ? immediateCallsOf(tree, holder, owner) : undefined;
    if (!calls) into.deferred.push(holder);
    for (const call of calls ?? []) place(tree, owner, call, into, depth + 1);
  }
}

/** For the methods of a prototype or of a component's options, which only their names tie to `this`. */
const functionsByName = memoized((tree: Tree) =>
  groupBy(tree.all("FunctionExpression").filter(declaredName), declaredName),
);

/** The functions of this file that a function calls, with the calls. */
const helpersOf = memoizedIn((tree: Tree, owner: Owner): [Call, FunctionNode][] =>
  tree.own(owner, "CallExpression").flatMap((call): [Call, FunctionNode][] => {
    const isOwnMethod = receiverOf(call)?.type === "ThisExpression";
    const helper =
      functionAt(tree, call.callee) ??
      (isOwnMethod ? functionsByName(tree).get(methodName(call) ?? "")?.[0] : undefined);
    return helper && helper !== owner ? [[call, helper]] : [];
  }),
);

export function releasesOf(analysis: Analysis, setUp: SetUp, owner: Owner): Releases {
  const { tree } = analysis;
  const within = (holder: Node, keys: string[]): Node[] => releasesWithin(analysis, holder, keys);
  const found: Releases = { direct: [], deferred: [], incidental: [] };
  for (const node of new Set(within(owner, setUp.keys))) if (node !== setUp.node) place(tree, owner, node, found);
  found.direct.sort(bySource);
  if (found.direct.length === 0 && found.deferred.length === 0) return found;

  const writeKeys = writeKeysOf(setUp);
  const keys = [...setUp.keys, ...writeKeys];
  // A helper has its own name for an entry that it is given.
  const keysOfAnyEntry = setUp.kind === "entry" ? keys.map((key) => key.replace(/\(.*/, "")) : keys;
  const leadsToRelease = (fn: FunctionNode, depth: number): boolean =>
    within(fn, fn.params.length > 0 ? keysOfAnyEntry : keys).length > 0 ||
    (depth < MAX_HELPER_DEPTH &&
      helpersOf(tree, fn).some(([, helper]) => helper !== owner && leadsToRelease(helper, depth + 1)));
  const alwaysReleases = (fn: FunctionNode): boolean => within(fn, keys).some((node) => isRoutine(tree, setUp, node));
  const isOnWayOut = (call: Call): boolean =>
    isInCatchOrFinally(call, setUp.node) ||
    branchesAround(call, setUp.node).some(({ taken }) => !completes(tree, taken));
  found.incidental = [
    ...within(owner, writeKeys).filter((node) => node !== setUp.node),
    ...(setUp.handle ? referencesTo(tree, setUp.handle).reads : [])
      .flatMap((read) => methodCallOn(read) ?? [])
      .filter((call) => GIVES_OUTCOME.has(verbOf(call).verb) && ownerOf(call) === owner && isOnWayOut(call)),
    ...helpersOf(tree, owner).flatMap(([call, helper]) =>
      alwaysReleases(helper) || (isOnWayOut(call) && leadsToRelease(helper, 1)) ? [call] : [],
    ),
  ];
  return found;
}

/** What becomes of a value, or of the object or array literal that it is put in. */
export function outerUseOf(read: Node): Use {
  const use = useOf(read);
  if (use.parent.type === "Property") return outerUseOf(use.parent.parent);
  return use.parent.type === "ArrayExpression" || use.kind === "defaulted" ? outerUseOf(use.parent) : use;
}

/** The fields whose value a file releases, as in `job.output.close()`. */
const releasedFieldsIn = memoized(
  (tree: Tree) =>
    new Set(
      tree.unordered("CallExpression").flatMap((call) => {
        const receiver = receiverOf(call);
        return (receiver && RELEASING_METHODS.has(verbOf(call).verb) && memberName(receiver)) || [];
      }),
    ),
);

function handOverAt(tree: Tree, read: Node, owner: Owner): Node | undefined {
  const use = outerUseOf(read);
  if (use.kind === "returned" || use.parent.type === "YieldExpression") return use.parent;
  const target = targetOf(use);
  if (target) {
    const local = bindingOf(tree, target);
    return target.type === "MemberExpression" || (local && !contains(owner, local.id)) ? use.parent : undefined;
  }
  if (use.kind !== "passed") return undefined;
  const call = use.parent as Invocation;
  // An option of a call that is waited for is only lent.
  const field = read.parent?.type === "Property" && useOf(call).kind !== "awaited" ? keyName(read.parent) : undefined;
  if (field && releasedFieldsIn(tree).has(field)) return call;
  const { verb, rest } = verbOf(call);
  // A plain function such as `setLimit(handle)` has nowhere to keep it, unless it is a state setter with one argument.
  const canKeep = !!receiverOf(call) || rest === "" || call.arguments.length === 1;
  if (canKeep && TAKES_OWNERSHIP.has(verb)) return call;
  // A wrapper that is built around it and leaves the function takes it along.
  const result = useOf(call);
  const leaves = result.kind === "returned" || targetOf(result)?.type === "MemberExpression";
  return leaves || (call.type === "NewExpression" && result.kind !== "thrown") ? call : undefined;
}

/** The places where a handle is returned, stored, or given to an owner. */
export const handOversOf = (tree: Tree, { handle }: SetUp, owner: Owner): Node[] =>
  handle ? referencesTo(tree, handle).reads.flatMap((read) => handOverAt(tree, read, owner) ?? []) : [];
