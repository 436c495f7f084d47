// Responses of `fetch` at whose status nobody looks.
import { BODY_MEMBERS, DISCARDS_BODY, KEEPS_RESPONSE, SAYS_NOTHING_OF_STATUS, VERDICT } from "../../catalog/fetch.js";
import type { Analysis } from "../../failure/analysis.js";
import { allPassing, destinationsOf, destinationsOfPart, isLost } from "../../failure/results/destinations.js";
import type { Destination } from "../../failure/results/destinations.js";
import {
  callOf,
  contains,
  statementOf,
  invocationWith,
  lastName,
  methodCallOn,
  methodName,
  ownerOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { givesStatus } from "./requests.js";

export interface Body {
  /** The member through which it is read. */
  read: Destination;
  /** Where what was read ends up. */
  uses: Destination[];
}

export interface Unchecked {
  /** None if the response is dropped. */
  body: Body | undefined;
}

function ignoresStatus(use: Destination): boolean {
  const { kind, name = "", node } = use;
  const next = name === "body" ? methodCallOn(node) : undefined;
  // `response.body.cancel()` shows that the answer is of no interest.
  if (next && DISCARDS_BODY.has(lastName(next.callee) ?? "")) return false;
  if (kind === "part") return BODY_MEMBERS.has(name) || SAYS_NOTHING_OF_STATUS.has(name);
  // `if (!response)` after a `.catch()` sees only that the network failed.
  return kind === "tested" ? unwrap(node).type === "Identifier" : isLost(use);
}

/** The value of an expression, or the promise that `.then(() => value)` makes of it. */
function promiseOf(value: Node): Node {
  const then = settledUseOf(value).kind === "returned" ? invocationWith(ownerOf(value)) : undefined;
  return then?.type === "CallExpression" && methodName(then) === "then" ? then : value;
}

function bodyOf(tree: Tree, read: Destination): Body {
  const call = callOf(read.node);
  return { read, uses: [...(call ? destinationsOf({ tree }, promiseOf(call)) : destinationsOfPart(tree, read))] };
}

/** Many APIs repeat their verdict in the body, and a test of it there sees the failure as well. */
const testsVerdict = (tree: Tree, { uses }: Body): boolean =>
  uses
    .filter(({ name }) => VERDICT.test(name ?? ""))
    .some((part) =>
      [...destinationsOfPart(tree, part)].some(({ kind, name }) => kind === "tested" || name === "length"),
    );

/** A body that is read on a branch which ends in a `throw` is taken for an error page. */
function onlyExplainsFailure(tree: Tree, request: Call, read: Node): boolean {
  const block = statementOf(read)?.parent;
  if (block?.type !== "BlockStatement" || block.parent.type !== "IfStatement" || contains(block, request)) return false;
  return block.body.at(-1)?.type === "ThrowStatement" && tree.inside(block, "ReturnStatement").length === 0;
}

export function uncheckedResponse(analysis: Analysis, call: Call): Unchecked | undefined {
  const { tree } = analysis;
  if (!givesStatus(analysis, call) || analysis.isTest) return undefined;
  const uses = allPassing(destinationsOf({ tree, keeps: KEEPS_RESPONSE }, call), ignoresStatus);
  const read = uses?.find(({ name, node }) => BODY_MEMBERS.has(name ?? "") && !onlyExplainsFailure(tree, call, node));
  if (!read) return uses?.every(isLost) && uses.some(({ awaited }) => awaited) ? { body: undefined } : undefined;
  const body = bodyOf(tree, read);
  return testsVerdict(tree, body) ? undefined : { body };
}
