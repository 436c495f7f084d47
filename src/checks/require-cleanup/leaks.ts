// What a function sets up and undoes on its normal path, and can leave behind on another.
import { OPENING_METHODS } from "../../catalog/resources.js";
import type { Analysis } from "../../failure/analysis.js";
import { graphOf } from "../../flow/graph.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { contains, endOf, isFunction, methodCallOn, methodName, ownerOf, rootOf, startOf } from "../../syntax/nodes.js";
import type { Node, Owner } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { holdsNothing } from "./bookkeeping.js";
import { Holding } from "./holding.js";
import { branchesAround, isRoutine } from "./intent.js";
import { inventoryOf } from "./inventory.js";
import { leakInChain, leakInWorker, workerOf } from "./later-work.js";
import { isResource, verbOf } from "./marks.js";
import type { SetUp } from "./marks.js";
import { diesWithTheCall, handOversOf, isListedForTeardown } from "./ownership.js";
import { releasesOf, releasesWithin } from "./releases.js";
import { findSkip } from "./skips.js";

export interface Leak {
  setUp: SetUp;
  /** The throw or early exit; for a release in a `.then()` callback, the promise before it. */
  skip: Node;
  /** The release on the normal path. */
  release: Node;
  /** Every release in the function. */
  releases: Node[];
  isInChain: boolean;
}

/** A function that releases one thing in more places than this is given up, as each set-up is checked against each. */
export const MAX_RELEASES = 100;

/** A call with an `await` on it has done its work only after that. */
function settledNode(node: Node): Node {
  const use = useOf(node);
  return use.kind === "awaited" ? use.parent : node;
}

/** An object with a `connect()` or `start()` holds nothing until that has been called. */
function startOfHolding(tree: Tree, { node, handle }: SetUp, firstRelease: Node): Node | undefined {
  if (handle?.id === node) return undefined;
  if (!handle) return settledNode(node);
  const openers = referencesTo(tree, handle)
    .reads.flatMap((read) => methodCallOn(read) ?? [])
    .filter(
      (call) =>
        OPENING_METHODS.has(verbOf(methodName(call) ?? "").verb) &&
        ownerOf(call) === ownerOf(node) &&
        endOf(node) <= startOf(call) &&
        endOf(call) <= startOf(firstRelease),
    );
  const opener = openers.at(-1);
  if (opener) return settledNode(opener);
  let holder = node;
  while (holder.parent && holder.type !== "VariableDeclarator" && holder.type !== "AssignmentExpression")
    holder = holder.parent;
  return holder;
}

function leakOf(analysis: Analysis, setUp: SetUp, owner: Owner): Leak | undefined {
  const { tree } = analysis;
  if (releasesWithin(analysis, owner, setUp.keys).length > MAX_RELEASES) return undefined;
  const releases = releasesOf(analysis, setUp, owner);
  const { direct, deferred, incidental } = releases;
  if (!isResource(setUp) && diesWithTheCall(tree, setUp, owner)) return undefined;
  const worker = workerOf(analysis, setUp, owner, releases);
  const handOvers = setUp.handle ? handOversOf(tree, setUp.handle, owner) : [];
  const isLeftToWorker =
    worker?.async &&
    handOvers.length === 0 &&
    incidental.every((node) => contains(worker, node) || direct.includes(node));
  const inWorker = isLeftToWorker ? leakInWorker(analysis, setUp, worker) : undefined;
  if (deferred.length > 0) return leakInChain(analysis, setUp, releases, owner) ?? inWorker;
  if (inWorker) return inWorker;

  const routine = direct.filter(
    (release) => startOf(release) >= endOf(setUp.node) && isRoutine(tree, setUp, release, direct),
  );
  const [first] = routine;
  // The work that is put in flight may clear its own trace.
  if (!first || incidental.some((node) => contains(setUp.node, node))) return undefined;
  if (holdsNothing(tree, setUp, first)) return undefined;
  const graph = graphOf(tree, isFunction(owner) ? owner.body : owner);
  // To store a handle and then release it all the same is only to share it.
  const isShared = (node: Node): boolean =>
    node.type === "AssignmentExpression" && startOf(node) < startOf(first) && branchesAround(node, first).length === 0;
  const ends = [...direct, ...incidental, ...handOvers.filter((node) => !isShared(node))];
  const skip =
    graph && findSkip(analysis, graph, new Holding(analysis, setUp, routine, ends), startOfHolding(tree, setUp, first));
  if (!skip) return undefined;
  const release =
    routine.find((node) => startOf(node) >= startOf(skip) && node.type !== "ForOfStatement") ??
    (routine.at(-1) as Node);
  return { setUp, skip, release, releases: direct, isInChain: false };
}

export function leaksIn(analysis: Analysis): Leak[] {
  const { tree } = analysis;
  const { setUps } = inventoryOf(analysis);
  const handles = new Set(setUps.flatMap(({ handle }) => handle ?? []));
  const reported = new Set<Node>();
  const leaks: Leak[] = [];
  for (const setUp of setUps) {
    const owner = ownerOf(setUp.node);
    // At the top of a module, an error ends the process, and only a file outlasts that.
    if (!isFunction(owner) && setUp.kind !== "file") continue;
    if (isListedForTeardown(tree, setUp, handles)) continue;
    // What is made from, or done to, a handle of this function goes when that is released.
    const parent = bindingOf(tree, rootOf(setUp.node));
    if (
      parent &&
      handles.has(parent) &&
      parent !== setUp.handle &&
      contains(owner, parent.id) &&
      !setUp.keys[0]?.startsWith("sql")
    )
      continue;
    const leak = reported.has(setUp.node) ? undefined : leakOf(analysis, setUp, owner);
    if (!leak || reported.has(leak.release)) continue;
    reported.add(setUp.node).add(leak.release);
    leaks.push(leak);
  }
  return leaks;
}
