/**
 * The strongly connected components of a graph, each after all that it leads to (Tarjan's algorithm).
 * It keeps its own stack, as a chain of calls can be longer than the engine's.
 */
export function componentsOf<T>(root: T, successorsOf: (node: T) => readonly T[]): T[][] {
  const components: T[][] = [];
  const indexes = new Map<T, number>();
  const open: T[] = [];
  const frames: { node: T; successors: readonly T[]; next: number; index: number; lowest: number }[] = [];
  const enter = (node: T): void => {
    const index = open.push(node) - 1;
    indexes.set(node, index);
    frames.push({ node, successors: successorsOf(node), next: 0, index, lowest: index });
  };
  enter(root);
  for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
    const successor = frame.successors[frame.next++];
    if (successor !== undefined) {
      const index = indexes.get(successor);
      if (index === undefined) enter(successor);
      else frame.lowest = Math.min(frame.lowest, index);
      continue;
    }
    frames.pop();
    const caller = frames.at(-1);
    if (frame.lowest === frame.index) {
      const component = open.splice(frame.index);
      for (const node of component) indexes.set(node, Infinity);
      components.push(component);
    } else if (caller) {
      caller.lowest = Math.min(caller.lowest, frame.lowest);
    }
  }
  return components;
}
