import type { Analysis } from "../failure/analysis.js";
import { closest, invocationWith, isFunction, lastName } from "../syntax/nodes.js";
import type { Invocation, Node } from "../syntax/nodes.js";
import { useOf } from "../syntax/usage.js";
import { isNamedLikeError } from "./classes.js";
import { callsErrorFactory, constructsError, journeyOf } from "./made.js";

const FACTORY_NAME = /^(?:create|make|build|new|to)[A-Z]/;

/** A test of a constructor makes an instance only to see whether that throws. */
function isUnderTest(made: Node): boolean {
  const fn = closest(made, isFunction);
  const call = fn && invocationWith(fn);
  return !!call && /^(?:expect|throws|doesNotThrow)$/.test(lastName(call.callee) ?? "");
}

/** Whether an error is made, and then neither raised nor given to anyone. */
export function isDroppedError(analysis: Analysis, made: Invocation): boolean {
  const name = lastName(made.callee);
  if (made.type === "CallExpression" && !isNamedLikeError(name)) return false;
  // Following a variable costs more than the name tells: only a bare statement is looked up whatever its name.
  if (useOf(made).kind !== "dropped" && !isNamedLikeError(name)) return false;
  if (journeyOf(analysis.tree, made).isUsed || isUnderTest(made)) return false;
  return constructsError(analysis, made) || (FACTORY_NAME.test(name ?? "") && callsErrorFactory(analysis, made));
}
