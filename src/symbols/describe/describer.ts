// Expressions, variables, classes and types are described by way of each other. Each part asks the others through this.
import { memoized } from "../../syntax/memo.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Binding } from "../scopes.js";
import { UNKNOWN } from "../values.js";
import type { Ref } from "../values.js";

export interface Describer {
  tree: Tree;
  expression(node: Node): Ref;
  binding(binding: Binding): Ref;
}

/** Chains of calls, members and aliases that are longer than this are unknown. */
const MAX_DEPTH = 100;
const stateOf = memoized<Tree, { refs: Map<object, Ref>; depth: number }>(() => ({ refs: new Map(), depth: 0 }));

/** Describes a subject once. One that is defined by way of itself is unknown. */
export function once(tree: Tree, subject: object, compute: () => Ref): Ref {
  const state = stateOf(tree);
  let ref = state.refs.get(subject);
  if (ref) return ref;
  if (state.depth >= MAX_DEPTH) return UNKNOWN;
  state.refs.set(subject, UNKNOWN);
  state.depth++;
  try {
    ref = compute();
  } finally {
    state.depth--;
  }
  state.refs.set(subject, ref);
  return ref;
}
