// What rests on a piece of work: the code after it that takes it to be done.
import type { Analysis } from "../failure/analysis.js";
import { terrainOf } from "../flow/endings.js";
import { memoized, memoizedIn } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import { invocationWith, isFunction, isLiteral, isOneOf, ownerOf, receiverOf } from "../syntax/nodes.js";
import type { Node, Owner } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { harmOfChange, mayHarmChange } from "./reliance/changes.js";
import { claimOf } from "./reliance/claims.js";
import { blindStepsAfter, namesSetIn, namesUsedIn } from "./reliance/onward.js";
import { isAbout, triesAnotherWay } from "./reliance/subjects.js";
import { changeIn } from "./source.js";
import { placeOf } from "./witness.js";
import type { Place } from "./witness.js";

/** Claims beyond the first few are about later work. */
const MAX_CLAIMS = 3;

export interface Reliance {
  kind: "claim" | "change";
  node: Node;
  place: Place;
}

/** The code that does the work, the code from whose end a failure goes on, and the handler if there is one. */
function partsOf(code: Node): { work: Node; exit: Node; handling?: Node } {
  const statement = code.type === "TryStatement" ? code : code.parent;
  if (statement?.type === "TryStatement" && statement.handler && statement.finalizer !== code)
    return { work: statement.block, exit: statement.handler, handling: statement.handler };
  const call = isFunction(code) ? invocationWith(code) : undefined;
  return call ? { work: receiverOf(call) ?? call, exit: call, handling: code } : { work: code, exit: code };
}

/** The calls and returns that follow a statement, a handler or an expression, with no test of how it fared. */
export const stepsAfter = (tree: Tree, code: Node): Node[] =>
  blindStepsAfter(terrainOf(tree), partsOf(code).exit).filter((node) =>
    isOneOf(node, "CallExpression", "ReturnStatement"),
  );

/** Whether a call or a `return` tells a user or a caller that some work is done. */
export const claimsSuccess: (node: Node) => boolean = memoized((node: Node) => !!claimOf(node));

/** Whether a function claims success for anything. */
export const makesClaim = memoizedIn(
  (tree: Tree, owner: Owner): boolean =>
    tree.own(owner, "ReturnStatement").some(claimsSuccess) || tree.own(owner, "CallExpression").some(claimsSuccess),
);

/** A count that the work keeps as it goes says truly how far it got. */
function quotesCountOf(tree: Tree, work: Node, message: Node): boolean {
  const counters = [
    ...tree.inside(work, "UpdateExpression").map(({ argument }) => argument),
    ...tree.inside(work, "AssignmentExpression").flatMap(({ operator, left }) => (operator === "+=" ? [left] : [])),
  ].flatMap((counter) => pathOf(counter) ?? []);
  if (counters.length === 0) return false;
  const quoted = [...tree.inside(message, "Identifier"), ...tree.inside(message, "MemberExpression")];
  return quoted.some((value) => counters.includes(pathOf(value) ?? ""));
}

function claimsWork(analysis: Analysis, node: Node, work: Node, exit: Node): boolean {
  const { tree } = analysis;
  const claim = claimOf(node);
  if (!claim) return false;
  // A message that quotes what the handler recorded tells of the failure too.
  const recorded = exit.type === "CatchClause" ? namesSetIn(tree, exit) : new Set();
  const said = node.type === "CallExpression" ? node.arguments : [node];
  if (said.some((part) => namesUsedIn(tree, part).some((name) => recorded.has(name)))) return false;
  if (said.some((part) => quotesCountOf(tree, work, part))) return false;
  // A bare `true` says nothing of its subject, so the work must be known to change something.
  const isBare = node.type === "ReturnStatement" && isLiteral(node.argument, true);
  return isAbout(analysis, claim, node, work) && (!isBare || !!changeIn(analysis, work));
}

/**
 * The first claim of success for the same work, or else the first change that is wrong without it: the deletion of what was
 * to be copied, a write over what was to be read, a change that was to be checked. `code` is a call, a statement, or a
 * `try` or its handler, and then only what follows the handler counts.
 */
export const relianceOn: (analysis: Analysis, code: Node) => Reliance | undefined = memoizedIn(
  (analysis: Analysis, code: Node): Reliance | undefined => {
    const { work, exit, handling } = partsOf(code);
    const { tree } = analysis;
    const mayBeClaimed = makesClaim(tree, ownerOf(exit));
    if (!mayBeClaimed && !mayHarmChange(tree, work)) return undefined;
    const later = stepsAfter(tree, code);

    // These can take other files to tell, so they are asked last.
    const isReached = (node: Node): boolean =>
      !(handling && triesAnotherWay(analysis, handling)) && blindStepsAfter(analysis, exit).includes(node);
    const claims = mayBeClaimed ? later.filter(claimsSuccess).slice(0, MAX_CLAIMS) : [];
    const claim = claims.find((node) => claimsWork(analysis, node, work, exit) && isReached(node));
    if (claim) return { kind: "claim", node: claim, place: placeOf(analysis, claim, "Success is claimed") };
    for (const node of later) {
      const harm = node.type === "CallExpression" ? harmOfChange(analysis, work, node) : undefined;
      if (harm && isReached(node)) return { kind: "change", node, place: placeOf(analysis, node, harm) };
    }
    return undefined;
  },
);
