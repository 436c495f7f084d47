// What a new error says in so many words.
import type { Invocation } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** Whether some literal among its arguments fits a pattern. */
export const says = (tree: Tree, made: Invocation, pattern: RegExp): boolean =>
  tree.inside(made, "Literal").some(({ value }) => pattern.test(String(value))) ||
  tree.inside(made, "TemplateElement").some(({ value }) => pattern.test(value.raw));
