import { statementsIn } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";

/** The statements of a block, less stray semicolons, which a formatter would take out. */
export const stepsIn = (block: Node): Node[] =>
  (statementsIn(block) ?? []).filter(({ type }) => type !== "EmptyStatement");
