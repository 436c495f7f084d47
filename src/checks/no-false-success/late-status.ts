// A failure is answered with a status of its own, although the headers of a success have gone.
import { ADDS_LISTENER } from "../../catalog/callbacks.js";
import { HEADER_SENDING_METHODS, HEADER_SETTING_METHODS, SENT_FLAGS } from "../../catalog/complaints.js";
import { ownIn } from "../../evidence/fate/statements.js";
import { isReal, sourceIn } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Place } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { clausesAround } from "../../flow/handlers.js";
import type { Binding } from "../../symbols/scopes.js";
import {
  ancestry,
  closest,
  invocationWith,
  memberName,
  methodName,
  ownerOf,
  startOf,
  statementsIn,
  staticString,
} from "../../syntax/nodes.js";
import type { Call, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { responseOf } from "./answers.js";
import { callIn } from "./complaints.js";
import type { Fault } from "./fault.js";

const sendsHeaders = (tree: Tree, call: Call | undefined, response: Binding): call is Call =>
  !!call && HEADER_SENDING_METHODS.has(methodName(call) ?? "") && responseOf(tree, call) === response;

/** The call that has sent the headers on every way to a node. */
function headersSentBefore(tree: Tree, node: Node, response: Binding): Call | undefined {
  for (const [ancestor, child] of ancestry(node)) {
    const earlier = statementsIn(ancestor)?.filter((statement) => startOf(statement) < startOf(child));
    const sent = earlier?.map(callIn).find((call) => sendsHeaders(tree, call, response));
    if (sent) return sent;
  }
  return undefined;
}

function traceToListener(analysis: Analysis, listener: Node, response: Binding): Place[] | undefined {
  const adding = invocationWith(listener);
  if (!adding || !ADDS_LISTENER.has(methodName(adding) ?? "") || staticString(adding.arguments[0]) !== "error")
    return undefined;
  const sent = headersSentBefore(analysis.tree, adding, response);
  return (
    sent && [placeOf(analysis, sent, "The headers are sent"), placeOf(analysis, adding, "An error comes after that")]
  );
}

function traceToClause(analysis: Analysis, clause: NodeOf<"CatchClause">, response: Binding): Place[] | undefined {
  const { tree } = analysis;
  const { body } = clause.parent.block;
  const index = body.findIndex((statement) => sendsHeaders(tree, callIn(statement), response));
  const sent = body[index] ?? headersSentBefore(tree, clause.parent, response);
  const later = sent ? body.slice(index + 1).map((statement) => sourceIn(analysis, statement)) : [];
  const source = later.find((found) => isReal(found) && !found.isCheck);
  return sent && source && [placeOf(analysis, sent, "The headers are sent"), ...source.trace];
}

export function lateStatusAt(analysis: Analysis, call: Call): Fault | undefined {
  const { tree } = analysis;
  const response = HEADER_SETTING_METHODS.has(methodName(call) ?? "") ? responseOf(tree, call) : undefined;
  if (!response || clausesAround(call).length > 0) return undefined;
  const owner = ownerOf(call);
  const clause = closest(call, (node) => node.type === "CatchClause");
  const isInClause = !!clause && ownerOf(clause) === owner;
  const handling = isInClause ? clause : owner;
  const isGuarded =
    tree.inside(handling, "MemberExpression").some((read) => SENT_FLAGS.has(memberName(read) ?? "")) ||
    [...ancestry(call)].some(([node]) => node.type === "IfStatement" && startOf(node) > startOf(handling));
  const first = ownIn(tree, call.parent.parent ?? call, "CallExpression").find(
    (other) => HEADER_SETTING_METHODS.has(methodName(other) ?? "") && responseOf(tree, other) === response,
  );
  if (isGuarded || (first && first !== call)) return undefined;
  const trace = isInClause ? traceToClause(analysis, clause, response) : traceToListener(analysis, owner, response);
  return (
    trace && {
      kind: "lateStatus",
      node: call,
      witness: { grade: "bug", trace: [...trace, placeOf(analysis, call, "This throws, as no header can be set now")] },
      data: { line: trace[0]?.line ?? 0 },
    }
  );
}
