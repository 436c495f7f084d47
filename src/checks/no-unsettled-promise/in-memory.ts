// Streams that only hand on what is already in memory.
import { STREAM_OF_VALUE, WHOLE_DATA } from "../../catalog/events.js";
import type { Emitter } from "../../failure/emitters/emitters.js";
import { originOf } from "../../symbols/references.js";
import { pathOf } from "../../syntax/names.js";
import { isNullish, isOneOf, lastName, memberOn, methodName } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** The `rows` of `Readable.from(rows)`. */
export const dataStreamedBy = (maker: Node): Node | undefined =>
  maker.type === "CallExpression" && STREAM_OF_VALUE.test(pathOf(maker.callee) ?? "") ? maker.arguments[0] : undefined;

const isWhole = (data: Node): boolean =>
  isOneOf(data, "Literal", "TemplateLiteral", "ArrayExpression") ||
  WHOLE_DATA.test(pathOf(data.type === "CallExpression" ? data.callee : data) ?? "");

function isGivenLiveStream(mention: Node): boolean {
  const member = memberOn(mention);
  const write = member && lastName(member) === "srcObject" ? member.parent : undefined;
  return write?.type === "AssignmentExpression" && !isNullish(write.right);
}

/** Whether a stream has no work of its own that could fail: it passes data on, or gives out what it was handed. */
export function cannotFail(tree: Tree, { origin, calls, handovers, mentions }: Emitter): boolean {
  // A player that is given a live stream has nothing to fetch or decode.
  if ([...mentions].some(isGivenLiveStream)) return true;
  const maker = originOf(tree, origin);
  const data = dataStreamedBy(maker);
  if (data) return isWhole(originOf(tree, data));
  if (maker.type !== "NewExpression") return false;
  if (lastName(maker.callee) !== "Readable") return lastName(maker.callee) === "PassThrough";
  const work = [...tree.inside(maker, "CallExpression"), ...calls];
  return handovers.length === 0 && work.length > 0 && work.every((call) => methodName(call) === "push");
}
