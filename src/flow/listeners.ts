// The places where code adds a listener.
import { ADDS_LISTENER } from "../catalog/callbacks.js";
import { NAMES_ITS_EVENT } from "../catalog/listeners.js";
import { memberName, methodName, receiverOf, staticString, unwrap } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";

export interface Listener {
  /** None if it is computed. */
  event: string | undefined;
  /** The function, as it is written. */
  callback: Node;
  /** The call or assignment that adds it. */
  node: Node;
  /** The emitter, as it is written. */
  target: Node;
}

/** The listener that `target.on("event", callback)` or `target.onevent = callback` adds. */
export function listenerAt(node: Node): Listener | undefined {
  if (node.type === "CallExpression") {
    const [event, callback] = node.arguments;
    const target = callback && ADDS_LISTENER.has(methodName(node) ?? "") ? receiverOf(node) : undefined;
    return target && callback && { event: staticString(event), callback, node, target };
  }
  if (node.type !== "AssignmentExpression" || node.left.type !== "MemberExpression") return undefined;
  const event = NAMES_ITS_EVENT.exec(memberName(node.left) ?? "")?.[1];
  return event === undefined ? undefined : { event, callback: node.right, node, target: unwrap(node.left.object) };
}
